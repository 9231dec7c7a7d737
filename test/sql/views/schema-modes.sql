CREATE TABLE gauge USING parquet AS SELECT 3 AS level;
CREATE VIEW compensated AS SELECT * FROM gauge;
CREATE VIEW bound WITH SCHEMA BINDING AS SELECT * FROM gauge;
CREATE VIEW retyped WITH SCHEMA TYPE EVOLUTION AS SELECT * FROM gauge;

DROP TABLE gauge;
CREATE TABLE gauge USING parquet AS SELECT 3.5D AS level, 'weir' AS place;
SELECT * FROM compensated;
--= level: int = 3
SELECT * FROM bound;
--! CANNOT_UP_CAST_DATATYPE
SELECT * FROM retyped;
--= level: double = 3.5D
DESCRIBE retyped;
--= col_name: string = "level"
--= data_type: string = "double"
--= comment: string = NULL

ALTER VIEW bound WITH SCHEMA COMPENSATION;
SELECT * FROM bound;
--= level: int = 3
