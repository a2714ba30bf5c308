-- +goose Up
-- +goose StatementBegin
CREATE FUNCTION fieldgate_append_only() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the table % is append-only', TG_TABLE_NAME;
END $$;
-- +goose StatementEnd
-- For each statement, so that it also refuses one that row-level security leaves no row to.
CREATE TRIGGER audit_events_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_events
    FOR EACH STATEMENT EXECUTE FUNCTION fieldgate_append_only();
ALTER TABLE audit_events ENABLE ALWAYS TRIGGER audit_events_append_only;
