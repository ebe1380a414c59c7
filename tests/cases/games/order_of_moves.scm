#> check => status=error line=4 says=cycle
follower a after c { var x >= 0, <= 1; minimize first: x; }
follower b after a { var y >= 0, <= 1; minimize second: y; }
follower c after b { var z >= 0, <= 1; minimize third: z; }
