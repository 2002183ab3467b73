namespace ScreeningKiosk.Storage;

/// <summary>Other stations' controls. Each import is kept beside the earlier ones, so that a reprint uses what its session had.</summary>
internal sealed class PooledControlStore(Database database)
{
    /// <summary>Each station's latest import up to a moment.</summary>
    public List<(string Station, string Json)> At(DateTimeOffset moment) =>
        database.Read(connection =>
            connection.Rows<(string, string)>(
                """
                SELECT station, json FROM pooled_controls
                WHERE id IN (SELECT max(id) FROM pooled_controls WHERE unixepoch(imported) <= ? GROUP BY station) ORDER BY id
                """,
                moment.ToUnixTimeSeconds()
            )
        );

    public void Add(Actor by, string station, string json) =>
        database.Write(connection =>
        {
            connection.Execute(
                "INSERT INTO pooled_controls (station, imported, json) VALUES (?, ?, ?)",
                station,
                $"{database.Calendar.GetLocalNow():yyyy-MM-ddTHH:mm:sszzz}",
                json
            );
            database.Audit.Add(by, AuditAction.Import, $"controls of station {station}");
        });

    /// <summary>Earlier reports lose them too. False if there are none.</summary>
    public bool Remove(Actor by, string station)
    {
        bool wasThere = false;
        database.Write(connection =>
        {
            wasThere = connection.Execute("DELETE FROM pooled_controls WHERE station = ?", station) > 0;
            if (wasThere)
            {
                database.Audit.Add(by, AuditAction.Erase, $"controls of station {station}");
            }
        });
        return wasThere;
    }
}
