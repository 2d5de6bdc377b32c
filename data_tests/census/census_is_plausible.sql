{{ config(tags=['census']) }}

{{ unaccepted_errors('census') }}
