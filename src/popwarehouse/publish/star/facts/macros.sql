-- A sum that lacks a part is no total.
create or replace temporary macro whole_sum(figure) as (if(count(figure) = count(*), sum(figure), null));

-- A row is only as firm as the weakest of its figures. A status that is not listed counts as weaker than any that is.
create or replace temporary macro weakest(status) as (
    arg_max(status, coalesce(list_position(['observed', 'final', 'provisional', 'modelled', 'forecast'], status), 9))
);
