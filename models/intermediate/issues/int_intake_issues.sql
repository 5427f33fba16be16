select {{ data_issue('none', 'none', 'null', 'null') }}
where false
