{{ config(tags=['migration']) }}

{{ unaccepted_errors('migration') }}
