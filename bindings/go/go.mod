module sgrapp

go 1.23
