package sheet

import (
	"reflect"
	"testing"
)

// These were written by the first release, for the minimal solution of u^2 - v = 2; v^2 = 4.
// The answer (5, 2, 1) is wrong in u, and right in v and the padding unknown.
const (
	goldenPaddedSheet = "sheet=1ZaCaqEoEwEEKwjAQQNGrDH8dF0ZBGOlJxELFLAabpHRqXITc3ddpaXerBT0HPKU3egvYkbKjj079FbSz-AclW7G8rAS2vb7WlFG-c5STNJkk3qXNUSa5MgJbtXI4ehnP8Q8AAP__x"
	goldenPaddedWork  = "handin=1Y7KhrKMsyUEKwkAMQNG7_HWEpkULuUrpQjDQIk51Eu2izN1F8G3fwcdrrFvBVIjFPTGG5fkaO-2LD3lBiHzfvPwmToqQ68MxHbs_Yd_qHZsOriV2r9jEGaFHUOY2t28AAAD__wx"
)

func TestASharedSheetKeepsItsMarkForThePaddingUnknown(t *testing.T) {
	shared, err := Open(goldenPaddedSheet)
	if err != nil {
		t.Fatal(err)
	}
	if row := grade(t, shared, Receive("mail", goldenPaddedWork)).Rows[0]; row.Status != Counted || row.Total != 2 {
		t.Errorf("marked as %+v, want 2 of the 3 points", row)
	}
	if link, err := shared.Link(); link != goldenPaddedSheet {
		t.Errorf("sharing it again gives %s, error %v", link, err)
	}

	asTyped, _ := Open(goldenPaddedSheet)
	asTyped.Items[0].Own.AsTyped = true
	if asTyped.ID() == shared.ID() {
		t.Error("sheets with different fields have one ID")
	}
	link, _ := asTyped.Link()
	if opened, err := Open(link); err != nil || !reflect.DeepEqual(opened, asTyped) {
		t.Errorf("opened as %+v, error %v", opened, err)
	}
}
