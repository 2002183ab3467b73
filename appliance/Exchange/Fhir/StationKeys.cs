using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>The station's private keys, in PEM form: one for each algorithm that SMART requires of a client.</summary>
internal sealed record StationKeys(string Rsa, string Elliptic)
{
    public const string RsaAlgorithm = SecurityAlgorithms.RsaSha384;
    public const string EllipticAlgorithm = SecurityAlgorithms.EcdsaSha384;

    private const int RsaBits = 3072;

    public static StationKeys Make()
    {
        using var rsa = RSA.Create(RsaBits);
        using var elliptic = ECDsa.Create(ECCurve.NamedCurves.nistP384);
        return new StationKeys(rsa.ExportPkcs8PrivateKeyPem(), elliptic.ExportPkcs8PrivateKeyPem());
    }

    /// <summary>A JSON Web Key Set, for the hospital.</summary>
    public string PublicKeySet()
    {
        using AsymmetricAlgorithm rsa = Open(RsaAlgorithm);
        using AsymmetricAlgorithm elliptic = Open(EllipticAlgorithm);
        JsonWebKey first = Describe(rsa);
        JsonWebKey second = Describe(elliptic);
        object[] keys =
        [
            new
            {
                first.Kty,
                Kid = IdOf(first),
                Alg = RsaAlgorithm,
                Use = "sig",
                first.N,
                first.E,
            },
            new
            {
                second.Kty,
                Kid = IdOf(second),
                Alg = EllipticAlgorithm,
                Use = "sig",
                second.Crv,
                second.X,
                second.Y,
            },
        ];
        return JsonSerializer.Serialize(new { Keys = keys }, Json.Indented) + "\n";
    }

    /// <summary>A signed JWT.</summary>
    public string Sign(string algorithm, Dictionary<string, object> claims)
    {
        using AsymmetricAlgorithm key = Open(algorithm);
        SecurityKey signing = Wrap(key);
        signing.KeyId = IdOf(Describe(key));

        // The library would otherwise keep a signer whose key is disposed.
        signing.CryptoProviderFactory = new CryptoProviderFactory { CacheSignatureProviders = false };
        var token = new SecurityTokenDescriptor { Claims = claims, SigningCredentials = new(signing, algorithm) };
        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(token);
    }

    public override string ToString() => nameof(StationKeys);

    private static SecurityKey Wrap(AsymmetricAlgorithm key) =>
        key is RSA rsa ? new RsaSecurityKey(rsa) : new ECDsaSecurityKey((ECDsa)key);

    private static JsonWebKey Describe(AsymmetricAlgorithm key) => JsonWebKeyConverter.ConvertFromSecurityKey(Wrap(key));

    /// <summary>The thumbprint of RFC 7638.</summary>
    private static string IdOf(JsonWebKey key) => Base64UrlEncoder.Encode(key.ComputeJwkThumbprint());

    private AsymmetricAlgorithm Open(string algorithm)
    {
        AsymmetricAlgorithm key = algorithm == RsaAlgorithm ? RSA.Create() : ECDsa.Create();
        key.ImportFromPem(algorithm == RsaAlgorithm ? Rsa : Elliptic);
        return key;
    }
}
