classdef sptensor
  % Stands in for the Tensor Toolbox's class, with what mtensor_solve uses of it.
  properties
    subs, vals, extent
  end
  methods
    function t = sptensor(subs, vals, extent)
      t.subs = subs;
      t.vals = vals;
      t.extent = extent;
    end
    function extent = size(t)
      extent = t.extent;
    end
  end
end
