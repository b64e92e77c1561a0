using PuppeteerSharp;

namespace MultiLane.Tests;

public class BrowserTests
{
    private const string Name = "</script><img src=x onerror=alert(1)> & \"co\"";

    private const string Road = $$"""
        $counts = Join-Path (Get-Module MultiLane).ModuleBase examples/data/counts.csv
        $road = New-Road -Name '{{Name}}' -Units Metric -Length 20 -MaxSpeed 90, 100, 110 |
            Set-RoadDemand -Demand (Import-TrafficDemand $counts) |
            Add-Detector 12, 13, 14 -Name A, '{{Name}}', C

        """;

    private const string Closed = "$road | Add-LaneClosure 3 -From 16 -To 17 -StartTime 7h -EndTime 9h";

    /// <summary>Every text of a plot lies within its picture and clear of the others.</summary>
    private const string MisplacedLabels = """
        () => [...document.querySelectorAll('svg')].flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const labels = [...svg.querySelectorAll('text')]
            .map(text => ({ text: text.textContent, box: text.getBoundingClientRect() }));
          const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
          const sticksOut = box => box.left < frame.left || box.right > frame.right
            || box.top < frame.top || box.bottom > frame.bottom;
          const coversEarlier = (box, i) => labels.slice(0, i).some(other => overlap(box, other.box));
          return labels.filter(({ box }, i) => sticksOut(box) || coversEarlier(box, i)).map(label => label.text);
        })
        """;

    [BrowserFact]
    public Task A_runs_replay_follows_the_slider_and_plays() =>
        Open($"{Closed} | Invoke-MacroSimulation -Output Result", async page =>
        {
            const string Picture = "document.getElementById('lanes').toDataURL()";
            string opening = await page.EvaluateExpressionAsync<string>(Picture);

            await page.FocusAsync("#time");
            await page.Keyboard.PressAsync("Home");
            Assert.NotEqual(opening, await page.EvaluateExpressionAsync<string>(Picture));
            Assert.Equal(
                "2026-06-01 00:00",
                await page.EvaluateExpressionAsync<string>("document.getElementById('clock').value")
            );

            await page.ClickAsync("#play");
            await page.WaitForExpressionAsync("document.getElementById('time').value > 2");
            Assert.Equal(Name, await page.EvaluateExpressionAsync<string>("document.querySelector('h1').textContent"));
        });

    [BrowserFact]
    public Task Closure_windows_lead_with_the_best_start() =>
        Open("$road | Find-ClosureWindow -Lane 3 -From 16 -To 17 -WorkDuration 4h -MaxQueueLength 1", async page =>
            Assert.Contains(
                "the best is Mon 2026-06-01 00:00",
                await page.EvaluateExpressionAsync<string>("document.querySelector('.lead').textContent"),
                StringComparison.Ordinal
            )
        );

    [BrowserFact]
    public Task A_detector_comparison_names_its_station() =>
        Open(
            $"{Closed} | Invoke-MacroSimulation -Duration 12h -Output Detector | "
                + "Compare-DetectorData -Upstream A -Downstream C",
            async page =>
                Assert.Equal(
                    Name,
                    await page.EvaluateExpressionAsync<string>("document.querySelector('td').textContent")
                )
        );

    /// <summary>
    /// Opens a report, runs the checks, and requires that the page made no request, logged nothing and misplaced no
    /// label.
    /// </summary>
    private static async Task Open(string pipeline, Func<IPage, Task> check)
    {
        var folder = Directory.CreateTempSubdirectory();
        string url = new Uri(Path.Combine(folder.FullName, "report.html")).AbsoluteUri;
        using (var shell = Host.With($"{Road}{pipeline} | Export-TrafficReport '{folder}/report.html'"))
        {
            shell.Invoke();
        }

        string[] offline =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        await using (
            var browser = await Puppeteer.LaunchAsync(
                new()
                {
                    ExecutablePath = BrowserFactAttribute.Chromium,
                    Args = Environment.IsPrivilegedProcess ? [.. offline, "--no-sandbox"] : offline,
                    DefaultViewport = new() { Width = 1000, Height = 900 },
                }
            )
        )
        {
            var page = await browser.NewPageAsync();
            var events = new System.Collections.Concurrent.ConcurrentQueue<string>();
            page.Console += (_, logged) => events.Enqueue(logged.Message.Text);
            page.PageError += (_, error) => events.Enqueue(error.Message);
            page.Request += (_, request) => events.Enqueue(request.Request.Url);

            await page.GoToAsync(url);
            await check(page);

            Assert.Empty(await page.EvaluateFunctionAsync<string[]>(MisplacedLabels));
            Assert.Equal([url], events.Where(entry => !entry.StartsWith("data:", StringComparison.Ordinal)));
        }

        folder.Delete(recursive: true);
    }
}
