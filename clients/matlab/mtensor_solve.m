function [xmin, xmax, info] = mtensor_solve(A, b, varargin)
%MTENSOR_SOLVE Minimal and maximal nonnegative solutions of A x^(m-1) = b.
%   [XMIN, XMAX, INFO] = MTENSOR_SOLVE(A, B) solves the equation for an array A
%   with m equal sides, a sparse matrix, or a tensor, sptensor or other type of
%   the Tensor Toolbox. A may also be equations as text, or the name of a file;
%   B is then left out or [], unless it is to replace their right side.
%
%   A solution that was not found is [], with a warning that says why. INFO is
%   the JSON of "mtensor solve": INFO.max.lower and INFO.max.upper are proved
%   bounds if INFO.max.certified. INFO.notes says what was assumed in reading.
%
%   MTENSOR_SOLVE(A, B, NAME, VALUE, ...) passes flags on, for example
%     'digits', 30      certify 30 digits, in INFO.min.decimal and INFO.max.decimal
%     'general', true   also take equations outside the theory of M-tensors
%     'all', true       list the solutions, one in each row of INFO.solutions
%
%   Input that is refused raises the error mtensor:refused. The command mtensor
%   must be beside this file, in the folder above it, or on the system's PATH.

  if nargin < 2
    b = [];
  end
  if mod(numel(varargin), 2) ~= 0
    error('mtensor:refused', 'flags come in pairs, such as ''digits'', 30');
  end
  folder = tempname;
  mkdir(folder);
  cleanup = onCleanup(@() remove_folder(folder));

  words = [{find_command(), 'solve', '--json', save_tensor(folder, A)}, ...
           save_b(folder, b), flags_for(varargin)];
  words = cellfun(@quoted, words, 'UniformOutput', false);
  answer = fullfile(folder, 'answer');
  messages = fullfile(folder, 'messages');
  status = system([strjoin(words, ' '), ' > ', quoted(answer), ' 2> ', quoted(messages)]);

  notes = strtrim(strrep(read_text(messages), [folder, filesep], ''));
  json = read_text(answer);
  if status == 2
    error('mtensor:refused', '%s', notes);
  elseif isempty(json)
    error('mtensor:failed', 'the command mtensor did not run; is it on the PATH? %s', notes);
  end
  info = decode(json);
  info.notes = notes;
  if ~isempty(notes) && nargout < 3
    warning('mtensor:assumed', '%s', notes);
  end
  xmin = solution(info.min, 'minimal');
  if nargout > 1
    xmax = solution(info.max, 'maximal');
  end
end

function path = save_tensor(folder, A)
  if ischar(A) || isa(A, 'string')
    path = strjoin(cellstr(A).', newline);
    if ~isfile(path)
      path = write_text(fullfile(folder, 'text'), path);
    end
    return
  end
  if isa(A, 'sptensor')
    A = struct('subs', A.subs, 'vals', A.vals, 'size', size(A));
  elseif isobject(A)
    A = double(full(A));
  elseif islogical(A)
    A = double(A);
  end
  path = fullfile(folder, 'A.mat');
  save(path, 'A', '-v6');
end

function words = save_b(folder, b)
  if isempty(b)
    words = {};
  elseif ischar(b) || isa(b, 'string')
    words = {'--b', char(b)};
  else
    b = double(full(b));
    words = {'--b', fullfile(folder, 'b.mat')};
    save(words{2}, 'b', '-v6');
  end
end

function words = flags_for(pairs)
  words = {};
  for k = 1:2:numel(pairs)
    value = pairs{k + 1};
    if islogical(value)
      value = mat2str(value);
    elseif isnumeric(value)
      value = regexprep(sprintf('%.17g; ', value), '; $', '');
    end
    words{end + 1} = ['--', strrep(lower(char(pairs{k})), '_', '-'), '=', char(value)]; %#ok<AGROW>
  end
end

function info = decode(json)
  info = jsondecode(json);
  % jsondecode may be off in the last bit, which would spoil a bound. So these
  % lists are decoded as strings, and then by sscanf.
  texts = jsondecode(regexprep(json, '"(x|lower|upper)":\[([-+.,0-9e]*)\]', '"$1":"$2"'));
  for side = {'min', 'max'}
    for name = {'x', 'lower', 'upper'}
      if isfield(texts.(side{1}), name{1})
        info.(side{1}).(name{1}) = sscanf(texts.(side{1}).(name{1}), '%f,');
      end
    end
  end
end

function x = solution(extreme, name)
  x = [];
  if ~strcmp(extreme.status, 'solved')
    advice = '';
    if strcmp(extreme.status, 'not-guaranteed')
      advice = ' The flag ''general'' goes past the paper''s theory.';
    end
    warning('mtensor:unsolved', 'no %s solution is given (%s). %s%s', name, extreme.status, extreme.reason, advice);
    return
  end
  x = extreme.x;
  if ~extreme.certified
    warning('mtensor:uncertified', 'the %s solution is not certified', name);
  end
end

function command = find_command()
  command = 'mtensor';
  if ispc
    command = 'mtensor.exe';
  end
  here = fileparts(mfilename('fullpath'));
  for folder = {here, fileparts(here)}
    if isfile(fullfile(folder{1}, command))
      command = fullfile(folder{1}, command);
      return
    end
  end
end

function word = quoted(word)
  if ~ispc
    word = ['''', strrep(word, '''', '''\'''''), ''''];
  elseif any(word == '"' | word == '%')
    error('mtensor:refused', 'on Windows, a name or a flag cannot hold " or %%: %s', word);
  else
    word = ['"', word, '"'];
  end
end

function path = write_text(path, text)
  file = fopen(path, 'w');
  fwrite(file, unicode2native(text, 'UTF-8'));
  fclose(file);
end

function text = read_text(path)
  file = fopen(path, 'r');
  bytes = fread(file, [1, Inf], '*uint8');
  fclose(file);
  text = '';
  if ~isempty(bytes)
    text = native2unicode(bytes, 'UTF-8');
  end
end

function remove_folder(folder)
  for file = dir(folder).'
    if ~file.isdir
      delete(fullfile(folder, file.name));
    end
  end
  rmdir(folder);
end
