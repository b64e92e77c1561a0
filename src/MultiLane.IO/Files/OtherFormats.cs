namespace MultiLane.IO;

/// <summary>The extensions that name a format, and how to get such a file when a command does not write it.</summary>
internal static class OtherFormats
{
    private const string Simulations = "Invoke-MacroSimulation or Invoke-MicroSimulation";

    /// <summary>
    /// Advice on how to get a file with an extension: null if that names no known format, and empty if there is no way
    /// to it. The usual extension is that of the command that was asked.
    /// </summary>
    public static string? Advice(string extension, string usual) =>
        extension switch
        {
            ".pdf" or ".ps" or ".eps" when usual is ".html" or ".svg" =>
                $"For a PDF, open the {usual} file in a browser and print it.",
            ".pdf" or ".ps" or ".eps" =>
                "For a PDF, pipe a Result or a planner's rows into Export-TrafficReport x.html, "
                    + "and print that page from a browser.",
            ".xlsx" or ".xls" or ".xlsm" or ".xlsb" or ".ods" or ".numbers" =>
                "For a workbook, pipe a Result or a planner's rows into Export-TrafficReport x.xlsx.",
            ".html"
            or ".htm"
            or ".docx"
            or ".doc"
            or ".odt"
            or ".rtf"
            or ".pptx"
            or ".ppt"
            or ".odp"
            or ".md"
            or ".tex" => usual == ".html"
                ? ""
                : "For a page, pipe a Result or a planner's rows into Export-TrafficReport x.html.",
            ".svg" or ".png" or ".jpg" or ".jpeg" or ".gif" or ".bmp" or ".tif" or ".tiff" or ".webp" or ".emf" => usual
            == ".svg"
                ? "A drawing program such as Inkscape converts SVG to other pictures."
                : "For a picture, pipe a Result into Export-TrafficPlot x.svg.",
            ".npz" or ".npy" or ".mat" or ".h5" or ".hdf5" or ".hdf" or ".nc" or ".pkl" or ".pickle" => usual == ".csv"
                ? ""
                : $"For a run's cells as arrays, give {Simulations} -OutFile x.npz.",
            ".json" or ".jsonl" or ".ndjson" or ".geojson" or ".yaml" or ".yml" or ".toml" => usual == ".json"
                ? ""
                : "For JSON, pipe a road into Export-Road, or rows into ConvertTo-Json.",
            ".xml" or ".clixml" => "For XML, pipe a road or rows into Export-Clixml.",
            ".csv" => "For CSV, pipe rows into Export-Csv.",
            ".tsv" or ".tab" => "For tabs between the cells, pipe rows into Export-Csv -Delimiter \"`t\".",
            ".zip" or ".gz" or ".tgz" or ".tar" or ".bz2" or ".xz" or ".zst" or ".7z" or ".rar" or ".svgz" =>
                "Pack the file once it is written, as Compress-Archive does.",
            ".parquet" or ".feather" or ".arrow" or ".sqlite" or ".db" or ".rds" or ".rdata" or ".mp4" => "",
            _ => null,
        };
}
