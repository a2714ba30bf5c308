package vault

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
)

const keyBytes = 32

// key is an AES-256-GCM key.
type key []byte

func newKey() key {
	k := make(key, keyBytes)
	_, _ = rand.Read(k) // It never fails.
	return k
}

func (k key) aead() (cipher.AEAD, error) {
	block, err := aes.NewCipher(k)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}

// seal ties the result to a survey, so that it does not open as another's.
func (k key) seal(plain []byte, surveyID string) ([]byte, error) {
	aead, err := k.aead()
	if err != nil {
		return nil, err
	}
	return aead.Seal(nil, nil, plain, []byte(surveyID)), nil
}

func (k key) open(sealed []byte, surveyID string) ([]byte, error) {
	aead, err := k.aead()
	if err != nil {
		return nil, err
	}
	return aead.Open(nil, nil, sealed, []byte(surveyID))
}
