package cli

import "github.com/fieldgate/fieldgate/internal/openid"

type openIDFlags struct {
	OIDCIssuer       string `name:"oidc-issuer" placeholder:"URL" help:"An OpenID Connect provider to offer on the sign-in page, such as https://accounts.google.com."`
	OIDCClientID     string `name:"oidc-client-id" placeholder:"ID" help:"The client that is registered with that provider."`
	OIDCClientSecret string `name:"oidc-client-secret" placeholder:"SECRET" help:"That client's secret, if it has one."`
	OIDCLabel        string `name:"oidc-label" default:"single sign-on" placeholder:"NAME" help:"What the button calls the provider, after \"Sign in with\"."`
}

func (f openIDFlags) openID() openid.Config {
	return openid.Config{Issuer: f.OIDCIssuer, ClientID: f.OIDCClientID, ClientSecret: f.OIDCClientSecret, Label: f.OIDCLabel}
}
