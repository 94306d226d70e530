package org.mvconceal.workbench.commands;

import java.nio.file.Path;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.data.DataDirectory;
import org.mvconceal.workbench.data.Downloader;

/** {@code data}: downloads the public streams and clips. */
public final class DataCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage("data", "", "Download the public streams and clips that tests and experiments read.")
                .option("output", "DIR", "where they go (default: where those look, 'shared' beside the checkout)")
                .option("mirror", "URL", "fetch URL/PATH in place of each file's own address")
                .details("""
                        Each file is checked by its SHA-256. One that is there is skipped, never replaced.
                        Proxies come from Java's properties, or https_proxy, http_proxy, all_proxy and no_proxy.
                        """)
                .example("")
                .example("-o ~/video --mirror http://localhost:8000/shared");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) {
        arguments.operands("", 0, 0);
        Path directory = arguments
                .path("output")
                .or(DataDirectory::standard)
                .orElseThrow(() -> new UsageException("missing -o: this jar lies in no checkout or unpacked archive"));
        Downloader.of(arguments.parsed("mirror", Downloader::mirror), terminal).fill(directory);
    }
}
