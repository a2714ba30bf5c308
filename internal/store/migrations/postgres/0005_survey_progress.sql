-- +goose Up
ALTER TABLE "surveys" ADD COLUMN "public_id" character varying NULL;
CREATE UNIQUE INDEX "surveys_public_id_key" ON "surveys" ("public_id");
CREATE TABLE "held_responses" ("id" character varying NOT NULL COLLATE "C", "created_at" timestamptz NOT NULL, "updated_at" timestamptz NOT NULL, "email" character varying NOT NULL, "sealed" text NOT NULL, "expires_at" timestamptz NOT NULL, "secret_hash" character varying NOT NULL, "survey_id" character varying NOT NULL COLLATE "C", "user_id" character varying NOT NULL COLLATE "C", PRIMARY KEY ("id"), CONSTRAINT "held_responses_surveys_survey" FOREIGN KEY ("survey_id") REFERENCES "surveys" ("id") ON DELETE CASCADE, CONSTRAINT "held_responses_users_user" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE);
CREATE UNIQUE INDEX "held_responses_secret_hash_key" ON "held_responses" ("secret_hash");
CREATE INDEX "heldresponse_survey_id_id" ON "held_responses" ("survey_id", "id");
CREATE INDEX "heldresponse_user_id_id" ON "held_responses" ("user_id", "id");
CREATE TABLE "survey_assignments" ("id" character varying NOT NULL COLLATE "C", "created_at" timestamptz NOT NULL, "updated_at" timestamptz NOT NULL, "due_on" character varying NULL COLLATE "C", "reminded_at" timestamptz NULL, "survey_id" character varying NOT NULL COLLATE "C", "user_id" character varying NOT NULL COLLATE "C", "organization_id" character varying NOT NULL COLLATE "C", "created_by_id" character varying NULL COLLATE "C", PRIMARY KEY ("id"), CONSTRAINT "survey_assignments_surveys_survey" FOREIGN KEY ("survey_id") REFERENCES "surveys" ("id") ON DELETE CASCADE, CONSTRAINT "survey_assignments_users_user" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE, CONSTRAINT "survey_assignments_organizations_organization" FOREIGN KEY ("organization_id") REFERENCES "organizations" ("id") ON DELETE CASCADE, CONSTRAINT "survey_assignments_users_created_by" FOREIGN KEY ("created_by_id") REFERENCES "users" ("id") ON DELETE SET NULL);
CREATE INDEX "surveyassignment_survey_id_id" ON "survey_assignments" ("survey_id", "id");
CREATE INDEX "surveyassignment_user_id_id" ON "survey_assignments" ("user_id", "id");
CREATE INDEX "surveyassignment_organization_id_id" ON "survey_assignments" ("organization_id", "id");
CREATE INDEX "surveyassignment_created_by_id_id" ON "survey_assignments" ("created_by_id", "id");
CREATE UNIQUE INDEX "surveyassignment_survey_id_user_id" ON "survey_assignments" ("survey_id", "user_id");
