using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The screens that describe the FHIR server: its address, what it gets, and how the station signs in.</summary>
internal sealed class ServerForm(ScreenStack stack, HospitalSettings settings, Action saved)
{
    private static readonly Phrase Title = "FHIR server";

    public void Begin(FhirServer? now)
    {
        string knownSystem = now is null || now.LacksIdSystem() ? "" : now.PatientIdSystem;
        TextField address = new("FHIR address", FieldKind.Address, FhirServer.LongestAddress, now?.Address ?? "https://");
        TextField system = new("System of patient IDs", FieldKind.Address, FhirServer.LongestAddress, knownSystem);
        void Submit(FormScreen form)
        {
            string typed = address.Text.Trim();
            FhirServer server = (now ?? new FhirServer(typed, Token: "", "")).At(typed) with
            {
                PatientIdSystem = system.Text.Trim(),
            };

            // A token was given for one server, and must not be shown to another.
            if (typed != now?.Address)
            {
                server = server with { Token = "" };
            }

            if (Passes(form, address, server.CheckAddress) && Passes(form, system, server.CheckIdSystem))
            {
                AskOptions(server, usesSmart: now is null || now.ClientId is not null);
            }
        }

        stack.Push(new FormScreen(Title, "The hospital's IT department has both.", [address, system], Submit, stack.Pop));
    }

    public void AskDocumentType(FhirServer server)
    {
        string[] now = server.DocumentType == FhirServer.OwnDocumentType ? ["", ""] : server.DocumentType.Split('|');
        TextField system = new("Code system", FieldKind.Address, FhirServer.LongestAddress, now[0]) { Width = 2 };
        TextField code = new("Code", FieldKind.Address, FhirServer.LongestAddress, now[1]);
        FhirServer Typed()
        {
            string type = $"{system.Text.Trim()}|{code.Text.Trim()}";
            return server with { DocumentType = type == "|" ? FhirServer.OwnDocumentType : type };
        }

        Ask(
            "Document type",
            "The type under which the hospital files the report. Leave both empty for the station's own.",
            [system, code],
            Typed
        );
    }

    private static bool Passes(FormScreen form, TextField field, Action check)
    {
        try
        {
            check();
            return true;
        }
        catch (BadInputException refusal)
        {
            form.Refuse(field, Phrase.Message(refusal.Message));
            return false;
        }
    }

    private void AskOptions(FhirServer server, bool usesSmart)
    {
        void Draw(Ui ui)
        {
            var row = new Box(20, 50, 360, 24);
            usesSmart = ui.Options(
                row,
                "How the station signs in",
                usesSmart,
                (true, "With its key (SMART)"),
                (false, "With a fixed token")
            );
            server = server with
            {
                Content = ui.Options(
                    row with
                    {
                        Top = 96,
                    },
                    "What the server gets",
                    server.Content,
                    (FhirContent.Document, "The report"),
                    (FhirContent.Observations, "Each measure"),
                    (FhirContent.Both, "Both")
                ),
                CreatesPatients = ui.Options(
                    row with
                    {
                        Top = 142,
                    },
                    "If the server does not know a patient",
                    server.CreatesPatients,
                    (false, "Hold the session"),
                    (true, "Create the patient there")
                ),
            };
        }

        void Next()
        {
            if (usesSmart)
            {
                AskClient(server);
            }
            else
            {
                AskToken(server);
            }
        }

        stack.Push(
            new PanelScreen(Title, Draw, new Choice("Next", Next, Key.Enter), Choice.Back(stack.Pop))
            {
                Role = Role.Administrator,
            }
        );
    }

    private void AskClient(FhirServer server)
    {
        TextField client = new("Client ID", FieldKind.Address, FhirServer.LongestAddress, server.ClientId ?? "");
        TextField scope = new("Scopes (usually empty)", FieldKind.Address, FhirServer.LongestAddress, server.Scope ?? "");
        FhirServer Typed() =>
            server with
            {
                Token = "",
                ClientId = client.Text.Trim(),
                Scope = scope.Text.Trim() is { Length: > 0 } scopes ? scopes : null,
            };

        Ask(
            Title,
            "The hospital gives the client ID in return for the station's public key. New sessions are sent from now on.",
            [client, scope],
            Typed
        );
    }

    private void AskToken(FhirServer server)
    {
        TextField token = new("Token", FieldKind.Address, FhirServer.LongestToken);
        FhirServer Typed() =>
            server with
            {
                ClientId = null,
                Token = token.Text.Trim() is { Length: > 0 } typed ? typed : server.Token,
            };

        Phrase hint =
            server.Token.Length > 0 ? "Leave it empty to keep the present token." : "New sessions are sent from now on.";
        Ask(Title, hint, [token], Typed);
    }

    private void Ask(Phrase title, Phrase hint, TextField[] fields, Func<FhirServer> typed)
    {
        void Submit(FormScreen form)
        {
            FhirServer server = typed();
            stack.Try(
                title,
                by => settings.SetServer(by, server),
                saved,
                refusal => form.Refuse(fields[0], Phrase.Message(refusal.Message))
            );
        }

        stack.Push(new FormScreen(title, hint, fields, Submit, stack.Pop) { Accept = "Save" });
    }
}
