begin_version
3
end_version
begin_metric
0
end_metric
3
begin_variable
boat
-1
4
Atom at(mooring)
Atom at(above)
Atom at(lock)
Atom at(below)
end_variable
begin_variable
top-gate
-1
2
Atom open(top)
Atom shut(top)
end_variable
begin_variable
bottom-gate
-1
2
Atom open(bottom)
Atom shut(bottom)
end_variable
1
begin_mutex_group
2
1 0
2 0
end_mutex_group
begin_state
0
1
1
end_state
begin_goal
1
0 3
end_goal
9
begin_operator
cast-off
0
1
0 0 0 1
1
end_operator
begin_operator
open top
1
2 1
1
0 1 1 0
1
end_operator
begin_operator
shut top
0
1
0 1 0 1
1
end_operator
begin_operator
open bottom
1
1 1
1
0 2 1 0
1
end_operator
begin_operator
shut bottom
0
1
0 2 0 1
1
end_operator
begin_operator
enter_DETDUP_0
1
1 0
1
0 0 1 2
1
end_operator
begin_operator
enter_DETDUP_1
0
2
0 0 1 2
0 1 0 1
1
end_operator
begin_operator
leave
1
2 0
1
0 0 2 3
1
end_operator
begin_operator
sail-through
2
1 0
2 0
1
0 0 1 3
1
end_operator
0
