{{ unless_problem(ref('int_breakdown_fits')) }}
