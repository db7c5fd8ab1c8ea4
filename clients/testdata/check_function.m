% No reordering of its indices leaves this tensor the same. The solution is (1, 2).
subs = [1 1 1; 1 1 2; 1 2 2; 2 1 2; 2 2 2];
vals = [9; -1; -0.5; -2; 3];
A = accumarray(subs, vals);
b = [5; 8];
for given = {A, single(A), tensor(A), sptensor(subs, vals, [2 2 2])}
  [xmin, xmax] = mtensor_solve(given{1}, b');
  assert([xmin, xmax], [1 1; 2 2], 1e-14);
end
assert(mtensor_solve(sparse([4 -1; 0 2]), [2; 4]), [1; 2], 1e-14);
assert(mtensor_solve(2 * eye(3), 2:2:6), [1; 2; 3], 1e-14);

[xmin, xmax, info] = mtensor_solve('x² − x y = 0; y² = 4', [], 'all', true);
assert([xmin, xmax], [0 2; 2 2], 1e-14);
assert(info.names, {'x'; 'y'});
assert(size(info.solutions), [2 2]);

[~, ~, info] = mtensor_solve('x^2 = 2', [], 'digits', 30);
assert(info.max.decimal, {'1.41421356237309504880168872421'});
assert(mtensor_solve('x^2 + y = 3; x + y^2 = 5', [], 'general', true), [1; 2], 1e-14);

% Every double comes back bit for bit.
rand('seed', 1);
b = rand(300, 1) .* 10 .^ (20 * rand(300, 1) - 10);
[~, ~, info] = mtensor_solve(speye(300), b);
assert(all(info.max.lower <= b & b <= info.max.upper) && isequal(info.max.x, b));

file = [tempname, ' it''s $A.csv'];
csvwrite(file, [4 -1; 0 2]);
assert(mtensor_solve(file, '2, 4', 'max_iter', 50), [1; 2], 1e-14);
delete(file);

assert(isempty(mtensor_solve([1 -2; -2 1], [1; 1])));
[~, id] = lastwarn;
assert(id, 'mtensor:unsolved');
try
  mtensor_solve(ones(2, 3), [1; 1]);
  error('a matrix that is not square was taken');
catch refusal
  assert(refusal.identifier, 'mtensor:refused');
  assert(~isempty(strfind(refusal.message, 'not square')));
end
