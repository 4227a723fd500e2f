from dataclasses import replace

from problems.kit.definition import Definition
from problems.kit.description import Count, Description, Output, value
from problems.kit.plan import standard_plan

DESCRIPTION = Description(
    max_size=200_000,
    base=0,
    edge_values=(value("c", 1, 10**9),),
    count=Count.NONE,
    output=Output.SUMMARY,
    summary_width=2,
)

# There is only one tree of one vertex, so the second test takes the next size.
_FIRST, _SECOND, *_REST = standard_plan(DESCRIPTION)

PROBLEM = Definition(
    package=__package__,
    title="Longest Path",
    rank=50,
    topics=("diameter", "traversal"),
    credit="Same format as Library Checker's Tree Diameter.",
    description=DESCRIPTION,
    plan=(_FIRST, replace(_SECOND, size=2), *_REST),
    any_answer=True,
)
