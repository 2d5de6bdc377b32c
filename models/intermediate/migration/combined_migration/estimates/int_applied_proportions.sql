{{ config(materialized='view') }}

select
    bases.*,
    draws.draw,
    draws.proportion
from {{ ref('int_adjustment_bases') }} as bases
inner join {{ ref('int_proportion_draws') }} as draws on {{ proportion_parameter() }} = draws.parameter
