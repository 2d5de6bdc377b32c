{#- A null result fails too, so that a missing figure cannot pass. -#}
{% test holds_for_every_row(model, condition) %}
select * from {{ model }}
where ({{ condition }}) is not true
{% endtest %}
