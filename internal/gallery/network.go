package gallery

import "example.com/mtensor/internal/gallery/power"

// The id of the power network, and the names of its table and of the factor on its loads.
const (
	PowerID    = "power"
	PowerLines = "lines"
	PowerLoad  = "load"
)

// village is a made-up network with one loop.
const village = `from to ohms watts
1    2  0.02 300
2    3  0.04 400
3    4  0.05 250
4    5  0.05 500
2    6  0.04 200
6    7  0.08 350
7    4  0.1`

func powerNetwork() Entry {
	return Entry{
		ID: PowerID, Title: "A power network", Group: Models,
		Why: "How much load before the voltage collapses?",
		About: `Lines of resistance $R_{ij}$ carry direct current from the sources. Bus $i$ draws a fixed power $P_i$,
			so its voltage has $$V_i ∑_j (V_i − V_j)/R_{ij} = −P_i.$$
			The maximal solution is the operating point. Any others have low voltages and large currents, and often none
			of them is minimal. Raise the load: “no solution” is a proof of voltage collapse.`,
		Parameters: []Parameter{
			{Name: PowerLoad, Label: "Load factor", Kind: Real, Default: "1", Most: 10, Step: 0.1},
			{Name: "voltage", Label: "Source volts", Kind: Real, Default: "48", Least: 1, Most: 1_000_000},
			{Name: "sources", Label: "Sources", Kind: Line, IfEmpty: "the first bus"},
			{Name: PowerLines, Label: "Lines, each with the load at its end", Kind: Lines, Default: village},
		},
		generate: func(m *maker, v values) error {
			network, err := readNetwork(v)
			if err != nil {
				return err
			}
			p, err := network.Problem(v.written[PowerLoad])
			if err != nil {
				return refuse(PowerLines, 0, "%v", err)
			}
			return m.take(p, nil)
		},
	}
}

// Network returns the network of a spec whose id is PowerID.
func (s Spec) Network() (*power.Network, error) {
	v, err := s.read()
	if err != nil {
		return nil, err
	}
	return readNetwork(v)
}

func readNetwork(v values) (*power.Network, error) {
	network, err := power.Read(v.texts[PowerLines])
	if err != nil {
		return nil, blame(PowerLines, err)
	}
	if err := network.Supply(v.texts["sources"], v.written["voltage"]); err != nil {
		return nil, blame("sources", err)
	}
	if err := network.CheckConnected(); err != nil {
		return nil, blame(PowerLines, err)
	}
	return network, nil
}
