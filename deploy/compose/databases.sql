-- Run once, by psql, when the server's volume is new. Neither role can reach the other's data.
\getenv closeout_password CLOSEOUT_DB_PASSWORD
\getenv temporal_password TEMPORAL_DB_PASSWORD

CREATE ROLE closeout LOGIN PASSWORD :'closeout_password';
CREATE DATABASE closeout OWNER closeout;

CREATE ROLE temporal LOGIN PASSWORD :'temporal_password';
CREATE DATABASE temporal OWNER temporal;
CREATE DATABASE temporal_visibility OWNER temporal;

REVOKE CONNECT ON DATABASE closeout, temporal, temporal_visibility FROM PUBLIC;
