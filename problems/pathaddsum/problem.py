from problems.kit.definition import Definition
from problems.kit.description import Count, Description, Operation, Target, value, vertex
from problems.kit.plan import standard_plan

DESCRIPTION = Description(
    max_size=200_000,
    max_operations=200_000,
    count=Count.AFTER_TREE,
    operations=(
        Operation(
            "1",
            (vertex("u"), vertex("v"), value("x", 1, 10**5)),
            "add {x} along the path from {u} to {v}",
            Target.PATH,
        ),
        Operation(
            "2",
            (vertex("u"), vertex("v")),
            "the sum of the path from {u} to {v}",
            Target.PATH,
            answers=1,
        ),
    ),
)

PROBLEM = Definition(
    package=__package__,
    title="Path Add, Path Sum",
    rank=150,
    topics=("heavy-light", "lazy propagation", "globally balanced tree"),
    credit="Same format as the benchmark in Aeren's article on globally balanced trees.",
    time_ms=5000,
    description=DESCRIPTION,
    plan=standard_plan(DESCRIPTION),
)
