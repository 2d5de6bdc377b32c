{#- A model as `popwarehouse publish` needs it, with what it lacks for that. -#}
{% macro describe_mart(node, tests) %}
    {% set keys = tests | selectattr('test_metadata.name', 'eq', 'unique_key') | sort(attribute='name') %}
    {% set named = keys | selectattr('name', 'eq', node.name ~ '_key') | list %}
    {% set key = (named or keys)[0].test_metadata.kwargs.columns if keys else node.get('primary_key') %}
    {% set columns, disclosure, lacks = [], {}, [] %}
    {% if not node.description | trim %}
        {% do lacks.append('a description') %}
    {% endif %}
    {% if not key or key is string %}
        {% do lacks.append('a key (a unique_key test with a list of columns, a unique test or a primary_key constraint)') %}
    {% endif %}
    {% for column in node.columns.values() %}
        {% set meta = dict(column.meta, **(column.get('config') or {}).get('meta', {})) %}
        {% set unit = meta.get('unit') %}
        {% do disclosure.update({column.name: meta.disclosure | string} if 'disclosure' in meta else {}) %}
        {% do columns.append([column.name, column.description, unit | string]) %}
        {% if not column.description | trim %}
            {% do lacks.append('a description of the column ' ~ column.name) %}
        {% endif %}
        {% if not unit %}
            {% do lacks.append('config.meta.unit for the column ' ~ column.name) %}
        {% endif %}
    {% else %}
        {% do lacks.append('its columns, each with a description and config.meta.unit') %}
    {% endfor %}
    {% if node.config.materialized == 'ephemeral' or node.database != target.database %}
        {% do lacks.append('a table or view in the warehouse') %}
    {% endif %}
    {% do return({
        'id': node.unique_id, 'schema': node.schema, 'alias': node.alias, 'subjects': node.tags, 'key': key,
        'description': node.description, 'columns': columns, 'lacks': lacks, 'has_named_key': named != [],
        'disclosure': disclosure
    }) %}
{% endmacro %}


{#- The project's marts, and users' own models that ask to be released. In a checkout, so is a user's fully described mart
    with a key named as the project's are. -#}
{% macro released_models() %}
    {% set tests, marts = {}, {} %}
    {% for test in graph.nodes.values() if test.resource_type == 'test' and test.get('test_metadata') %}
        {% do tests.setdefault(test.attached_node, []).append(test) %}
    {% endfor %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' %}
        {# Any other value is the user's own use of the word. #}
        {% set wish = {'true': true, 'false': false}.get(node.config.meta.get('release', node.meta.get('release')) | lower) %}
        {% set is_ours = node.package_name == 'popwarehouse' and 'method' in node.config.meta and not wish %}
        {% set is_mart = node.package_name == 'popwarehouse' and (node.access == 'public' or (node.config.contract.enforced and not is_ours)) %}
        {% if wish or (is_mart and wish is none) %}
            {% set mart = popwarehouse.describe_mart(node, tests.get(node.unique_id, [])) %}
            {% if wish or (mart.has_named_key and not mart.lacks) %}
                {# A namesake of a mart keeps its id as its name, which publish then refuses. #}
                {% set is_namesake = node.package_name != 'popwarehouse' and 'model.popwarehouse.' ~ node.name in graph.nodes %}
                {% do marts.update({node.unique_id if is_namesake else node.name: dict(mart, is_users_own=not is_ours)}) %}
            {% endif %}
        {% endif %}
    {% endfor %}
    {% do return(marts) %}
{% endmacro %}


{% macro check_released_models() %}
    {% set problems, selected = [], popwarehouse.selection() %}
    {% for name, mart in popwarehouse.released_models().items() if mart.lacks and mart.id in selected %}
        {% do problems.append('The model ' ~ name ~ ' asks to be released, but lacks ' ~ mart.lacks | join('; ') ~ '.') %}
    {% endfor %}
    {% if problems %}
        {% do exceptions.raise_compiler_error(problems | join('\n')) %}
    {% endif %}
{% endmacro %}
