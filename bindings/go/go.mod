module sgrapp

go 1.24
