{{ config(tags=['labour']) }}

{{ unaccepted_errors('labour') }}
