begin_version
3
end_version
begin_metric
0
end_metric
3
begin_variable
var0
-1
3
Atom at(a, b)
Atom at(a, c)
<none of those>
end_variable
begin_variable
var1
-1
2
Atom calm()
NegatedAtom calm()
end_variable
begin_variable
var2
0
2
Atom safe()
NegatedAtom safe()
end_variable
1
begin_mutex_group
2
0 0
1 1
end_mutex_group
begin_state
2
0
1
end_state
begin_goal
2
0 0
2 0
end_goal
3
begin_operator
go_DETDUP_0 a
1
2 0
1
0 0 2 0
0
end_operator
begin_operator
go_DETDUP_2 a
0
2
0 0 -1 1
1 0 2 1 0 1
0
end_operator
begin_operator
rest
0
1
0 1 1 0
0
end_operator
2
begin_rule
1
1 0
2 1 0
end_rule
begin_rule
2
0 1
2 0
2 1 0
end_rule
