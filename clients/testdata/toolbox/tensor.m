classdef tensor
  % Stands in for the Tensor Toolbox's class, with what mtensor_solve uses of it.
  properties
    data
  end
  methods
    function t = tensor(data)
      t.data = data;
    end
    function t = full(t)
    end
    function data = double(t)
      data = t.data;
    end
  end
end
