{{ config(tags=['population']) }}

{{ unaccepted_errors('population') }}
