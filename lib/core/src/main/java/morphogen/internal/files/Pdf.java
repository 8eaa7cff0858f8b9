package morphogen.internal.files;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DLosslessImageEncoder;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.AttributedCharacterIterator;
import java.util.Objects;
import java.util.function.Consumer;
import morphogen.internal.Mistake;
import morphogen.internal.Pixels;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/** Writes a drawing as a PDF of one page with its credits, and reads those. */
public final class Pdf {
    private static final String RECIPE_KEY = "MorphogenRecipe";

    private Pdf() {}

    /** Text in the typeface given is embedded as text, and any other is drawn as outlines. */
    public static byte[] encode(
            Consumer<Graphics2D> drawing,
            int width,
            int height,
            double widthMm,
            double heightMm,
            Credits credits,
            byte[] typeface) {
        try (PDDocument document = new PDDocument()) {
            PDFont embedded = PDType0Font.load(document, new ByteArrayInputStream(typeface));
            PdfBoxGraphics2D pen = new PdfBoxGraphics2D(document, width, height);
            pen.setFontTextDrawer(new PdfBoxGraphics2DFontTextDrawer() {
                @Override
                protected boolean hasDynamicFontMapping() {
                    return true;
                }

                @Override
                protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv unused) {
                    return font.getPSName().equals(embedded.getName()) ? embedded : null;
                }

                /** PDFBox would leave out the whole text for one character that the typeface lacks, such as a tab. */
                @Override
                public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv env)
                        throws IOException, FontFormatException {
                    return canEncode(embedded, text) && super.canDrawText(text, env);
                }
            });
            // PDFBox takes any picture of two colours for black and white.
            PdfBoxGraphics2DLosslessImageEncoder lossless = new PdfBoxGraphics2DLosslessImageEncoder();
            pen.setImageEncoder((pdf, stream, image, env) ->
                    lossless.encodeImage(pdf, stream, Pixels.inFullColour((BufferedImage) image), env));
            drawing.accept(pen);
            pen.dispose();
            PDRectangle size = new PDRectangle((float) (widthMm / 25.4 * 72), (float) (heightMm / 25.4 * 72));
            PDPage page = new PDPage(size);
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(org.apache.pdfbox.util.Matrix.getScaleInstance(
                        size.getWidth() / width, size.getHeight() / height));
                content.drawForm(pen.getXFormObject());
            }
            PDDocumentInformation information = document.getDocumentInformation();
            information.setCreator(credits.software());
            information.setTitle(credits.description());
            information.setCustomMetadataValue(RECIPE_KEY, credits.recipe());
            // The file's identifier would else come from the clock.
            document.setDocumentId(0L);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean canEncode(PDFont font, AttributedCharacterIterator text) throws IOException {
        StringBuilder letters = new StringBuilder();
        for (int i = text.getBeginIndex(); i < text.getEndIndex(); i++) {
            letters.append(text.setIndex(i));
        }
        text.first();
        try {
            font.encode(letters.toString());
            return true;
        } catch (IllegalArgumentException noSuchLetter) {
            return false;
        }
    }

    static Credits credits(String file, byte[] bytes) {
        try (PDDocument document = Loader.loadPDF(bytes)) {
            PDDocumentInformation information = document.getDocumentInformation();
            return new Credits(
                    Objects.requireNonNullElse(information.getCreator(), "Morphogen"),
                    "",
                    Objects.requireNonNullElse(information.getCustomMetadataValue(RECIPE_KEY), ""));
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            throw new Mistake(e, "%s is a damaged, locked or too deeply nested PDF.", file);
        }
    }
}
