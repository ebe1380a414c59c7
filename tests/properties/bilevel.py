"""A leader and linear or quadratic followers, against their active sets, enumerated in exact arithmetic."""

from ._games import (BY_CBC, Player, Row, Variable, judge, linear, names_of, optimum, product, rescale, row_near, term, total,
                     variable)

QUICK = 60


def integer(draw, name, point):
    lower, upper = draw.choice([(0, 1), (0, 1), (0, 3), (-2, 1)])
    point[name] = draw.randint(lower, upper)
    return Variable(name, lower, upper, integer=True)


def rows(draw, prefix, count, own, others, point):
    """Some repeat or oppose the row before them, so that multipliers are not unique."""
    forms = []
    for _ in range(count):
        fresh = total(linear(draw, own) or term(1, draw.choice(own)), linear(draw, others, density=0.6))
        forms.append(product(term(draw.choice([-1, 1, 2])), forms[-1]) if forms and draw.random() < 0.1 else fresh)
    return [row_near(draw, f"{prefix}{i}", form, point) for i, form in enumerate(forms)]


def follower_objective(draw, own, others, is_quadratic):
    """A sum of squares is convex, and with fewer squares than variables it is flat in some direction."""
    roots = [linear(draw, own, 2) for _ in range(draw.randint(1, len(own)) if is_quadratic else 0)]
    prices = [product(term(1, name), linear(draw, others, 3, 0.5)) for name in own if draw.random() < 0.1 + is_quadratic / 2]
    return total(linear(draw, own, 9 if is_quadratic else 5, 0.9), *prices, *(product(root, root) for root in roots))


def small_game(draw):
    point, openness, count = {}, draw.choice([0, 0.3, 0.6, 1]), draw.choice([1, 1, 1, 2, 2, 3])
    leader = Player([integer(draw, f"x{i}", point) if draw.random() < 0.2 else variable(draw, f"x{i}", point, openness)
                     for i in range(draw.randint(1, 3))])
    followers = [Player([variable(draw, f"y{k}_{i}", point, openness) for i in range(draw.randint(1, 4 - count))])
                 for k in range(count)]
    for k, follower in enumerate(followers):
        own = names_of(follower.variables)
        others = [name for name in point if name not in own] if draw.random() < 0.5 else names_of(leader.variables)
        follower.rows = rows(draw, f"r{k}_", draw.randint(count == 1, 5 - count), own, others, point)
        follower.objective = follower_objective(draw, own, others, draw.random() < 0.35)
    leader.rows = rows(draw, "c", draw.choice([0, 0, 1, 2]), names_of(leader.variables),
                       list(point) if draw.random() < 0.6 else [], point)
    leader.objective = linear(draw, point, density=0.9)
    return leader, followers


def random_block(draw, t, inputs, point):
    openness = draw.choice([0, 0, 0, 0, 0.3])
    block = Player([variable(draw, f"y{t}_{i}", point, openness) for i in range(draw.randint(1, 2))])
    own = names_of(block.variables)
    block.rows = rows(draw, f"r{t}_", draw.randint(1, 2), own, inputs, point)
    block.objective = follower_objective(draw, own, inputs, draw.random() < 0.15)
    return block


def sharing_block(draw, t, inputs, point):
    """Shares out as much as two limits allow, which it can do in too many ways for regimes. So it gets a secant."""
    block = Player([Variable(f"y{t}_{i}", 0, draw.randint(2, 5)) for i in range(4)])
    point.update(dict.fromkeys(names_of(block.variables), 1))
    amount = total(*(term(1, name) for name in names_of(block.variables)))
    block.rows = [Row(f"rise{t}", total(amount, linear(draw, inputs, 3, 1)), upper=draw.randint(2, 9)),
                  Row(f"cap{t}", amount, upper=draw.randint(6, 11))]
    block.objective = product(term(-1), amount)
    return block


def merged(players):
    return Player([own for player in players for own in player.variables], [row for player in players for row in player.rows],
                  total(*(player.objective for player in players)))


def game_of_blocks(draw):
    """Four or five blocks. Each has its own x, which a binary may switch off, or shares it with the block before."""
    point, leader, blocks, switches = {}, Player(), [], []
    common = [integer(draw, "n", point)] if draw.random() < 0.3 else []
    has_switches, share_of_sharing = draw.random() < 0.6, draw.choice([0, 0, 0.5, 0.9])
    for t in range(draw.choice([4, 4, 5])):
        if t % 2 == 0 or draw.random() < 0.8:
            x = variable(draw, f"x{t}", point, 0)
            leader.variables.append(x)
            if has_switches:
                switches.append(Variable(f"on{t}", 0, 1, integer=True))
                leader.rows.append(Row(f"tie{t}", total(term(1, x.name), term(point[x.name] - x.upper, f"on{t}")),
                                       upper=point[x.name]))
        make = sharing_block if draw.random() < share_of_sharing else random_block
        blocks.append(make(draw, t, [x.name, *names_of(common)], point))
        if draw.random() < 0.08:
            leader.rows += rows(draw, f"c{t}_", 1, names_of(blocks[-1].variables), [x.name], point)
    if switches:
        leader.rows.append(Row("few", total(*(term(1, name) for name in names_of(switches))), upper=draw.randint(1, 3)))
    leader.variables += common + switches
    leader.objective = linear(draw, [*point, *names_of(switches)], 7, 0.9)
    return leader, [merged(blocks)] if draw.random() < 0.5 else blocks


def check(draw, folder):
    has_blocks, is_scaled = draw.random() < 0.15, draw.random() < 0.4
    leader, followers = (game_of_blocks if has_blocks else small_game)(draw)
    if is_scaled:
        rescale(draw, leader, followers)
    for player in (leader, *followers):
        player.scale *= draw.choice([-1, 1])
    ways = [["--complementarity", "auto"]]
    if draw.random() < 0.5:  # often the same rows as for auto, so it is also the occasion to try CBC
        ways.append(["--complementarity", "big-m", *(BY_CBC if has_blocks or draw.random() < 0.2 else [])])
    status = judge(leader, followers, optimum(leader, followers), folder, *ways)
    return f"{status} in blocks" if has_blocks else status
