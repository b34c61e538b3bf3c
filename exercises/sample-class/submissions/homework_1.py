"""# Homework 1

For **s08**.

Work each question on paper, and put your answers in place of each `None`. Write plain values, or arithmetic on them such as `7/2` or `5*10 + 2*3`: the grader reads your notebook, but runs no code. You may add cells of your own. Each step earns marks, and a later step that follows from a small slip still earns its own. Hand in this notebook, or the `.py` file that Colab exports.
"""

# These lines say whose notebook this is. Leave them as they are.
student = "s08"
assignment = "Homework 1"

"""## Question 1 · A starting plan (5 points)

Find a starting plan by Vogel's method, and its total cost.

*Unit cost*

|  | D1 | D2 | D3 | D4 | Supply |
| :-- | --: | --: | --: | --: | --: |
| **S1** | 17 | 8 | 18 | 16 | 80 |
| **S2** | 7 | 4 | 2 | 13 | 25 |
| **S3** | 12 | 18 | 13 | 14 | 45 |
| **Demand** | 35 | 40 | 20 | 55 |  |
"""

q1_plan = [
    [None, 40, None, 40],
    [5, None, 20, None],
    [30, None, None, 15],
]
q1_cost = 40*8 + 40*16 + 5*7 + 20*2 + 30*12 + 15*14

"""## Question 2 · Potentials and reduced costs (5 points)

Find this plan's potentials, the reduced cost of each empty cell, and the entering cell: the one that gains most on each unit.

*Unit cost*

|  | D1 | D2 | D3 | D4 |
| :-- | --: | --: | --: | --: |
| **S1** | 8 | 2 | 17 | 11 |
| **S2** | 14 | 11 | 8 | 8 |
| **S3** | 14 | 16 | 8 | 11 |

*The plan (a dash is an empty cell)*

|  | D1 | D2 | D3 | D4 | Supply |
| :-- | --: | --: | --: | --: | --: |
| **S1** | 10 | 30 | 45 | – | 85 |
| **S2** | – | – | 10 | 10 | 20 |
| **S3** | – | – | – | 30 | 30 |
| **Demand** | 10 | 30 | 55 | 40 |  |
"""

q2_u = [0, -9, -6]
q2_v = [8, 2, 17, 17]
q2_reduced = [
    [None, None, None, -6],
    [15, 18, None, None],
    [12, 20, -3, None],
]
q2_entering = ('S1', 'D4')

"""## Question 3 · One pivot (8 points)

Carry out one pivot. The cell that gains most on each unit enters.

*Unit cost*

|  | D1 | D2 | D3 | D4 |
| :-- | --: | --: | --: | --: |
| **S1** | 11 | 18 | 4 | 3 |
| **S2** | 8 | 7 | 16 | 16 |
| **S3** | 3 | 6 | 1 | 14 |

*The plan (a dash is an empty cell)*

|  | D1 | D2 | D3 | D4 | Supply |
| :-- | --: | --: | --: | --: | --: |
| **S1** | 40 | 10 | – | 5 | 55 |
| **S2** | – | 80 | 20 | – | 100 |
| **S3** | – | – | – | 40 | 40 |
| **Demand** | 40 | 90 | 20 | 45 |  |

*Reduced cost, c − u − v*

|  | D1 | D2 | D3 | D4 |
| :-- | --: | --: | --: | --: |
| **S1** | – | – | −23 | – |
| **S2** | 8 | – | – | 24 |
| **S3** | −19 | −23 | −37 | – |
"""

q3_entering = ('S3', 'D3')
q3_loop = [('S3', 'D3'), ('S2', 'D3'), ('S2', 'D2'), ('S1', 'D2'), ('S1', 'D4'), ('S3', 'D4')]
q3_theta = 10
q3_leaving = ('S1', 'D2')
q3_plan = [
    [40, None, None, 15],
    [None, 90, 10, None],
    [None, None, 10, 30],
]
q3_cost = 1705

"""## Question 4 · From a start to a proven optimum (10 points)

Start by the north-west corner rule, and pivot until the plan is optimal. Give the plan after each pivot, the potentials that prove the last plan optimal, and its total cost.

*Unit cost*

|  | D1 | D2 | D3 | Supply |
| :-- | --: | --: | --: | --: |
| **S1** | 10 | 5 | 14 | 45 |
| **S2** | 4 | 13 | 7 | 15 |
| **S3** | 8 | 5 | 5 | 30 |
| **Demand** | 35 | 30 | 25 |  |
"""

q4_plan = [
    [35, 10, None],
    [None, 15, None],
    [None, 5, 25],
]
q4_plans = [
    [
        [20, 25, None],
        [15, None, None],
        [None, 5, 25],
],
]
q4_u = [0, -6, 0]
q4_v = [10, 5, 5]
q4_cost = 535

"""## Question 5 · The dual (6 points)

The primal has an equation for each supply and each demand, and the dual a variable for each: u₁, u₂, u₃, v₁, v₂, v₃, v₄. Give the dual's objective, and its constraint for the route S3→D4. The plan below is optimal: use it to find an optimal solution of the dual, and its value.

*Unit cost*

|  | D1 | D2 | D3 | D4 |
| :-- | --: | --: | --: | --: |
| **S1** | 3 | 7 | 10 | 9 |
| **S2** | 14 | 8 | 17 | 7 |
| **S3** | 14 | 10 | 15 | 14 |

*The plan (a dash is an empty cell)*

|  | D1 | D2 | D3 | D4 | Supply |
| :-- | --: | --: | --: | --: | --: |
| **S1** | 35 | 5 | 30 | 25 | 95 |
| **S2** | – | – | – | 25 | 25 |
| **S3** | – | 40 | – | – | 40 |
| **Demand** | 35 | 45 | 30 | 50 |  |
"""

q5_sense = 'max'
q5_objective = [95, 25, 40, 35, 45, 30, 50]
q5_constraint = 'u3 + v4 <= 14'
q5_u = [0, -2, 3]
q5_v = [3, 7, 10, 9]
q5_value = 1240

"""## Question 6 · How far a cost can move (3 points)

This plan is optimal. Between what limits can the unit cost of S1→D2 lie, all else being fixed, for this basis to stay optimal? And that of S1→D3? Give the costs themselves, not the changes.

*Unit cost*

|  | D1 | D2 | D3 | D4 |
| :-- | --: | --: | --: | --: |
| **S1** | 1 | 11 | 11 | 16 |
| **S2** | 14 | 15 | 6 | 7 |
| **S3** | 14 | 11 | 14 | 14 |

*The plan (a dash is an empty cell)*

|  | D1 | D2 | D3 | D4 | Supply |
| :-- | --: | --: | --: | --: | --: |
| **S1** | 20 | – | 15 | – | 35 |
| **S2** | – | – | 30 | – | 30 |
| **S3** | – | 50 | 20 | 35 | 105 |
| **Demand** | 20 | 50 | 65 | 35 |  |

Its potentials are u = (0, −5, 3) and v = (1, 8, 11, 11).
"""

q6_empty = [8, None]
q6_basic = [1, 14]

"""## Question 7 · Unequal totals (3 points)

Find a starting plan by the north-west corner rule, and its total cost.

*Unit cost*

|  | D1 | D2 | D3 | Supply |
| :-- | --: | --: | --: | --: |
| **S1** | 5 | 14 | 8 | 25 |
| **S2** | 6 | 2 | 13 | 70 |
| **S3** | 13 | 12 | 2 | 45 |
| **Demand** | 95 | 5 | 55 |  |

If you add a dummy line, make it the last row or the last column.
"""

q7_dummy = 'row'
q7_plan = [
    [25, None, None],
    [70, 0, None],
    [None, 5, 40],
    [None, None, 15],
]
q7_cost = 685

"""## Before you hand in

Run every cell, and then the one below. It says whether the grader can read each answer. Then save.
"""

import tutor

forms = {
    "q1_plan": "plan 3 4",
    "q1_cost": "number",
    "q2_u": "list 3",
    "q2_v": "list 4",
    "q2_reduced": "table 3 4",
    "q2_entering": "cell",
    "q3_entering": "cell",
    "q3_loop": "many cell",
    "q3_theta": "number",
    "q3_leaving": "cell",
    "q3_plan": "table 3 4",
    "q3_cost": "number",
    "q4_plan": "plan 3 3",
    "q4_plans": "many plan 3 3",
    "q4_u": "list 3",
    "q4_v": "list 3",
    "q4_cost": "number",
    "q5_sense": "word max min",
    "q5_objective": "list 7",
    "q5_constraint": "constraint",
    "q5_u": "list 3",
    "q5_v": "list 4",
    "q5_value": "number",
    "q6_empty": "range",
    "q6_basic": "range",
    "q7_dummy": "word row column none",
    "q7_plan": "plan 3 3",
    "q7_cost": "number",
}
tutor.check_form(globals(), forms)
