with moves as (
    select
        figures.*,
        case figures.measure
            when 'population' then account.closing_population
            when 'in' then account.moves_in
            else account.moves_out
        end - figures.people as shift
    from {{ ref('int_account_figures') }} as figures
    inner join {{ ref('int_account') }} as account using (year, area_code, sex, age)
    where figures.measure not in ('births', 'deaths')
)

select
    source,
    measure,
    year,
    area_code,
    {{ stable_sum('people') }} as supplied,
    {{ stable_sum('people + shift') }} as reconciled,
    {{ stable_sum('abs(shift)') }} / count(*) as mean_absolute_shift,
    sqrt({{ stable_sum('pow(shift / standard_error, 2)') }} / count(*)) as shift_in_standard_errors,
    {{ data_origin() }} as data_origin
from moves
group by source, measure, year, area_code
