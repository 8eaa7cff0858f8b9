package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a page makes of Markdown. It needs Python, but no kernel. {@link WorkInLab} looks at a page in the browser. */
class PageIT {
    @Test
    void formulasKeepTheirRowsAndLinksLeadToPages(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("notes.txt"), "private");
        Path notebook = Ipynb.write(folder.resolve("one.ipynb"), List.of("""
                # Formulas
                $\\newcommand{\\R}{\\mathbb{R}}$

                $$\\begin{gathered} a \\\\[4pt] b \\end{gathered}$$

                $$c \\\\ d$$

                \\begin{equation} e \\label{mine} \\end{equation}

                $$\\begin{unheard} f \\end{unheard}$$""", """
                # Links
                <details><summary>Hint $\\R$</summary>

                ![a](notes.txt) ![b](https://example.org/b.png) ![c](attachment:none.png)
                </details>

                [next](lesson%20two.ipynb#Start) [other](three.ipynb) `<img src="code.png">`"""));
        Path page = folder.resolve("out/one.html");
        Jupyter.ready(Cli.COURSE, new Heap())
                .page(notebook, folder, page, false, List.of(notebook, folder.resolve("lesson two.ipynb")));
        String body = Files.readString(page).replaceFirst("(?s).*<main>", "");
        assertThat(body.split("<mtr>", -1)).hasSize(1 + 4);
        assertThat(body)
                .contains("<mi>e</mi>", "ℝ", "the environment unheard is not known")
                .contains("notes.txt is not in this page", "b.png is not in this page", "no such attachment")
                .contains("<a href=\"lesson%20two.html#Start\">next</a>", "<a>other</a>", "&lt;img src=")
                .doesNotContain("<img", "<mn>4</mn>", "<mi>m</mi>");
    }
}
