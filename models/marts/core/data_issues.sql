{% for subject in ['intake', 'ageing', 'tagging', 'creel'] %}
    select * from {{ ref('int_' ~ subject ~ '_issues') }}
    {{ 'union all' if not loop.last }}
{% endfor %}
order by source_file, source_sheet, source_row, issue, survey_id
