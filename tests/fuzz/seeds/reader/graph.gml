Creator "me"
graph
[
0