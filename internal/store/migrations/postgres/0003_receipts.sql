-- +goose Up
CREATE TABLE "mutation_receipts" ("id" character varying NOT NULL COLLATE "C", "created_at" timestamptz NOT NULL, "updated_at" timestamptz NOT NULL, "key_hash" character varying NOT NULL, "fingerprint" character varying NOT NULL, "alias" text NOT NULL, "outcome" text NOT NULL, "expires_at" timestamptz NOT NULL, "user_id" character varying NOT NULL COLLATE "C", PRIMARY KEY ("id"), CONSTRAINT "mutation_receipts_users_user" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE);
CREATE INDEX "mutationreceipt_user_id_id" ON "mutation_receipts" ("user_id", "id");
CREATE UNIQUE INDEX "mutationreceipt_user_id_key_hash_alias" ON "mutation_receipts" ("user_id", "key_hash", "alias");
CREATE INDEX "mutationreceipt_expires_at" ON "mutation_receipts" ("expires_at");
