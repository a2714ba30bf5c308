# Untested: no container engine has built this file.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /fieldgate . && mkdir /data

FROM gcr.io/distroless/static-debian12:nonroot
COPY --from=build /fieldgate /fieldgate
# The default database and mail folder are made here.
COPY --from=build --chown=65532:65532 /data /data
WORKDIR /data
VOLUME /data
ENV FIELDGATE_LISTEN=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["/fieldgate"]
CMD ["serve"]
