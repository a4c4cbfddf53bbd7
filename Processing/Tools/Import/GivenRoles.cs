using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;

namespace GisAem.Processing.Tools.Import;

/// <summary>The roles that were stated for a file's columns, before the file is opened.</summary>
/// <param name="Parameter">The --column option, whose choices are the roles that the import knows.</param>
/// <param name="Assignments">Each as ROLE=NAME.</param>
internal sealed record GivenRoles(Parameter Parameter, IReadOnlyList<string> Assignments)
{
    /// <summary>The --column option of an import that knows these roles.</summary>
    public static Option<string[]> OptionFor(IEnumerable<string> roles) =>
        Option.Texts(
            "column",
            "Gives a role to a column, by name or by number from 1. "
                + "A leading - negates; 37-51 and A,B,C give arrays; 'none' drops a proposed role.",
            ParameterKind.Columns
        ) with
        {
            Choices = [.. roles],
        };

    /// <summary>Whether a role is given, whatever its columns.</summary>
    public bool Mentions(string role) => Assignments.Any(text => Spelling.Plain(RoleIn(text)) == Spelling.Plain(role));

    /// <summary>Finds the columns in a table. Refuses an unknown role, and a column that the table lacks.</summary>
    public RoleMap MapOnto(SourceTable table)
    {
        RoleMap roles = new(table);
        foreach (string text in Assignments)
        {
            Assignment assignment = Parameter.ParseAssignment(text, "ROLE=NAME");
            roles.Append(FindRole(assignment.Name), FindColumns(table, assignment.Value));
        }
        return roles;
    }

    /// <summary>
    /// Shares the roles among tables: each takes, for each role, the first assignment whose column it has. One that no
    /// table can take is refused.
    /// </summary>
    public RoleMap[] MapOntoEach(SourceTable[] tables)
    {
        string? homeless = Assignments.FirstOrDefault(text => !tables.Any(table => Fits(table, text)));
        // This throws, with the reason why the first table cannot take it.
        if (homeless is not null)
            Only([homeless]).MapOnto(tables[0]);

        return Array.ConvertAll(tables, MapThoseThatFit);
    }

    private static string RoleIn(string assignment) => assignment.Split('=')[0];

    private static RoleColumns? FindColumns(SourceTable table, string text)
    {
        if (text.Equals(RoleMap.NoColumn, StringComparison.OrdinalIgnoreCase))
            return null;

        bool isNegated = text.StartsWith('-');
        string name = isNegated ? text[1..] : text;
        return new RoleColumns(name, table.Find(name), isNegated ? -1 : 1, Proposed: false);
    }

    private string FindRole(string typed) =>
        Parameter.Choices.FirstOrDefault(role => Spelling.Plain(role) == Spelling.Plain(typed))
        ?? throw new InputException(
            $"{Parameter.Label}: '{typed}' is no role. {Spelling.Hint(typed, Parameter.Choices)}"
        );

    private GivenRoles Only(IEnumerable<string> assignments) => this with { Assignments = [.. assignments] };

    private RoleMap MapThoseThatFit(SourceTable table)
    {
        IEnumerable<string> fitting = Assignments.Where(text => Fits(table, text));
        return Only(fitting.DistinctBy(RoleIn)).MapOnto(table);
    }

    private bool Fits(SourceTable table, string assignment)
    {
        try
        {
            Only([assignment]).MapOnto(table);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
