-- +goose Up
ALTER TABLE "survey_responses" ADD COLUMN "sensitive_answers" bytea NULL;
CREATE TABLE "collaborators" ("id" character varying NOT NULL COLLATE "C", "created_at" timestamptz NOT NULL, "updated_at" timestamptz NOT NULL, "role" character varying NOT NULL, "awaits_proof" boolean NOT NULL DEFAULT false, "survey_id" character varying NOT NULL COLLATE "C", "user_id" character varying NOT NULL COLLATE "C", "organization_id" character varying NOT NULL COLLATE "C", "created_by_id" character varying NULL COLLATE "C", PRIMARY KEY ("id"), CONSTRAINT "collaborators_surveys_survey" FOREIGN KEY ("survey_id") REFERENCES "surveys" ("id") ON DELETE CASCADE, CONSTRAINT "collaborators_users_user" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE, CONSTRAINT "collaborators_organizations_organization" FOREIGN KEY ("organization_id") REFERENCES "organizations" ("id") ON DELETE CASCADE, CONSTRAINT "collaborators_users_created_by" FOREIGN KEY ("created_by_id") REFERENCES "users" ("id") ON DELETE SET NULL, CONSTRAINT "collaborators_role" CHECK (role IN ('CREATOR', 'VIEWER')));
CREATE INDEX "collaborator_survey_id_id" ON "collaborators" ("survey_id", "id");
CREATE INDEX "collaborator_user_id_id" ON "collaborators" ("user_id", "id");
CREATE INDEX "collaborator_organization_id_id" ON "collaborators" ("organization_id", "id");
CREATE INDEX "collaborator_created_by_id_id" ON "collaborators" ("created_by_id", "id");
CREATE UNIQUE INDEX "collaborator_survey_id_user_id" ON "collaborators" ("survey_id", "user_id");
CREATE TABLE "survey_keys" ("id" character varying NOT NULL COLLATE "C", "created_at" timestamptz NOT NULL, "updated_at" timestamptz NOT NULL, "master_fingerprint" character varying NOT NULL, "wrapped" bytea NOT NULL, "survey_id" character varying NOT NULL COLLATE "C", PRIMARY KEY ("id"), CONSTRAINT "survey_keys_surveys_survey" FOREIGN KEY ("survey_id") REFERENCES "surveys" ("id") ON DELETE CASCADE);
CREATE INDEX "surveykey_survey_id_id" ON "survey_keys" ("survey_id", "id");
CREATE UNIQUE INDEX "surveykey_survey_id" ON "survey_keys" ("survey_id");
