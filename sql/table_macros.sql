-- Table macros for common questions. Each build installs them in the warehouse.
create macro columns_of(name) as table
select column_name, data_type, comment
from duckdb_columns()
where database_name = current_database() and table_name = name
order by column_index;
