# The solution that the paper reports, in natural units.

param table_4{{"R", "Q", "P"}, {"W1", "W2", "W3", "R1", "R2", "R3", "R4", "R5", "R6", "R7"}};

data;

param table_4:  W1   W2   W3    R1   R2   R3   R4   R5   R6   R7 :=
    R          196  308  225    20   12   20   15   20   10   50
    Q          468  246  222   100   75  100  100   80   70  100
    P            .    .    .   110  105  108  100  105  105  110;

end;
