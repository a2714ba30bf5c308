# Run `go generate ./...`, not gqlgen itself: graph/generator adds the connections.
schema:
  - schema.graphqls
  - graph/*.graphqls

exec:
  layout: follow-schema
  dir: graph/generated
  package: generated

model:
  filename: internal/model/model.generated.go
  package: model

nullable_input_omittable: true
omit_complexity: true
omit_root_models: true
omit_enum_json_marshalers: true
omit_gqlgen_version_in_file_notice: true
skip_mod_tidy: true
skip_validation: true

# One middleware, graph/fields.go, enforces these together with the policy.
directives:
  hasRole: { skip_runtime: true }
  isSelf: { skip_runtime: true }
  public: { skip_runtime: true }
  needs: { skip_runtime: true }
  account: { skip_runtime: true }

# graph/generator also binds each enum to the ent columns that are served as it.
autobind:
  - github.com/fieldgate/fieldgate/ent

models:
  ID: { model: github.com/99designs/gqlgen/graphql.ID }
  Int: { model: [github.com/99designs/gqlgen/graphql.Int, github.com/99designs/gqlgen/graphql.Int64] }
  Time: { model: github.com/fieldgate/fieldgate/graph/scalar.Time }
  Date: { model: github.com/fieldgate/fieldgate/graph/scalar.Date }
  Money: { model: github.com/fieldgate/fieldgate/graph/scalar.Money }
  JSON: { model: [github.com/fieldgate/fieldgate/graph/scalar.JSON, github.com/fieldgate/fieldgate/graph/scalar.JSONObject] }
  Role: { model: github.com/99designs/gqlgen/graphql.String }
  Rank: { model: github.com/99designs/gqlgen/graphql.String }
  TimeOrder: { model: github.com/fieldgate/fieldgate/internal/rows.Order }
  NameOrder: { model: github.com/fieldgate/fieldgate/internal/rows.Order }
  PageInfo: { model: github.com/fieldgate/fieldgate/internal/rows.PageInfo }

  ApprovalStatus: { model: github.com/fieldgate/fieldgate/ent/membership.ApprovalStatus }
  Viewer: { model: github.com/fieldgate/fieldgate/auth.Viewer }
  Context: { model: github.com/fieldgate/fieldgate/auth.Context }
  Session: { model: github.com/fieldgate/fieldgate/auth.Session }
  Section: { model: github.com/fieldgate/fieldgate/internal/navigation.Section }
  Grant: { fields: { fields: { fieldName: FieldNames } } }
  AuditEvent: { fields: { at: { fieldName: CreatedAt } } }

  # imports
  Upload: { model: github.com/fieldgate/fieldgate/graph/scalar.Upload }
  DateOrder: { model: github.com/fieldgate/fieldgate/internal/sheet.DateOrder }
  DecimalMark: { model: github.com/fieldgate/fieldgate/internal/sheet.DecimalMark }
  ImportOptions: { model: github.com/fieldgate/fieldgate/internal/sheet.Options }
  RowProblem: { model: github.com/fieldgate/fieldgate/internal/sheet.Problem }
  ImportReport: { model: github.com/fieldgate/fieldgate/internal/importer.Report }

  # access
  AccessMatrix: { model: github.com/fieldgate/fieldgate/auth/policy/report.Matrix }
  AccessRow: { model: github.com/fieldgate/fieldgate/auth/policy/report.Row }
  AccessCell: { model: github.com/fieldgate/fieldgate/auth/policy/report.Cell }
  AccessExtent: { model: github.com/fieldgate/fieldgate/auth/policy/report.Extent }
  RoleChange: { model: github.com/fieldgate/fieldgate/auth/policy/report.RoleChange }

  # surveys
  SurveyResponse: { fields: { sensitiveAnswers: { resolver: true } } }
  QuestionKind: { model: github.com/fieldgate/fieldgate/internal/survey/question.Kind }
  Question: { model: github.com/fieldgate/fieldgate/internal/survey/question.Question }
  QuestionInput: { model: github.com/fieldgate/fieldgate/internal/survey/question.Question }
