package morphogen.space;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import morphogen.Remarks;
import morphogen.fire.Sites;
import morphogen.fire.Volume;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import morphogen.measure.Measure;
import morphogen.photo.Photo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;

/** Grids, as people save them. */
@Isolated("It listens to what the whole JVM prints or shows.")
class StateFilesTest {
    private static final double[][] VALUES = {{1.5, 0, 2}, {0.25, -1, 0.004}};
    private static final Field CLEAN = Field.of(Grid.torus(3, 2), (x, y) -> VALUES[y][x]);

    @TempDir
    Path folder;

    private String file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("grid.csv"), bytes).toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,0,2\n0.25,-1,0.004",
                ",0,1,2\n0,1.5,0,2\n1,0.25,-1,0.004\n",
                "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,0,2\n\"2\",0.25,-1,0.004\n",
                "\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 0 2\n\"2\" 0.25 -1 0.004\n",
                "row,a,b,c\ntop,1.5,0,2\nbottom,0.25,-1,0.004\n",
                "B after step 500\n1.5 0 2\n0.25 -1 0.004\n",
                "1,5;0;2\r\n0,25;-1;0,004\r\n;;\r\n",
                "1,5\t0\t2\r0,25\t-1\t4E-03\r",
                "   1.5000000e+00   0.0000000e+00   2.0000000e+00\n   2.5000000e-01  -1.0000000e+00   4.0000000e-03\n",
                "#made by NumPy\n\n1.5 0 2\n\n# a remark\n0.25 -1 0.004\n",
                "Température; à l'aube,,\n,,\n1.5, 0, 2,\n\n0.25, -1, .004,\n",
                "\"1,5\",\"0\",\"2\"\n\"0,25\",\"-1\",\"0,004\"\n"
            })
    void everyFormAndEncodingGivesTheSameField(String text) throws IOException {
        for (String encoding : new String[] {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
            assertThat(Field.read(file(text.getBytes(Charset.forName(encoding)))))
                    .as(encoding)
                    .isEqualTo(CLEAN);
            assertThat(Field.read(file(("\uFEFF" + text).getBytes(Charset.forName(encoding)))))
                    .as(encoding)
                    .isEqualTo(CLEAN);
        }
        assertThat(Field.read(file(text.getBytes(Charset.forName("windows-1252")))))
                .isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2,3/4,5          | line 2 has 2 values where 3 are expected
            /                  | is empty
            1,2/3,oops         | line 2, value 2 is "oops"
            1,,2/3,4,5         | line 1, value 2 is empty
            '#REF!,2/3,4'      | line 1, value 1 is "#REF!"
            nan nan/1 2        | line 1, value 1 is "nan"
            inf,NA/1,2         | line 1, value 1 is "inf"
            ,1,2/3,4,5         | line 1, value 1 is empty
            MATLAB 5.0 MAT-file| is a MATLAB .mat file
            <svg width="1">    | is an SVG drawing
            1,NaN              | must be a finite number
            1,5;2/1.5;2        | Use one decimal mark
            1.000;2/3;4        | may be a decimal mark or separate thousands
            1,2/"3,4           | never closed
            """)
    void aDoubtfulFileGetsItsLineAndCause(String lines, String cause) throws IOException {
        String file = file(lines.replace('/', '\n').getBytes(UTF_8));
        assertThatIllegalArgumentException().isThrownBy(() -> Field.read(file)).withMessageContaining(cause);
    }

    @Test
    void theLocaleChangesNothing() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            CLEAN.save(folder.resolve("I.CSV").toString());
            assertThat(folder.resolve("I.CSV")).hasContent("1.5,0,2\n0.25,-1,0.004");
            assertThat(Field.read(folder.resolve("I.CSV").toString())).isEqualTo(CLEAN);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource({"png, 1", "png, 10", "png, 11", "png, 12", "png, 13", "jpg, 1", "jpg, 10", "gif, 13"})
    void picturesOfEveryKindWorkAsStarts(String format, int imageType) throws IOException {
        BufferedImage image = new BufferedImage(16, 8, imageType);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(8, 0, 8, 8);
        assertThat(Cells.read(saved(image, format))).isEqualTo(Cells.of(Grid.torus(16, 8), (x, y) -> x >= 8));
    }

    @Test
    void transparencyIsPaperAndGreysAreTakenAsStored() throws IOException {
        BufferedImage ink = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
        ink.setRGB(1, 0, 0xff000000);
        assertThat(Cells.read(saved(ink, "png")).toText()).isEqualTo("#.\n");
        assertThat(Cells.read(saved(ink, "gif")).toText()).isEqualTo("#.\n");
        BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
        grey.getRaster().setSample(0, 0, 0, 51);
        assertThat(Field.read(saved(grey, "png")).get(0, 0)).isCloseTo(0.2, within(1e-12));
    }

    private String saved(BufferedImage image, String format) throws IOException {
        Path file = folder.resolve("picture." + format);
        assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
        return file.toString();
    }

    @Test
    void whatIsTooLargeOrDamagedIsRefused() throws IOException {
        byte[] png = Files.readAllBytes(Path.of(saved(new BufferedImage(50, 50, BufferedImage.TYPE_INT_RGB), "png")));
        String cut = file(Arrays.copyOf(png, 45));
        assertThatIllegalArgumentException().isThrownBy(() -> Cells.read(cut)).withMessageContaining("damaged picture");
        // The header alone claims the size, so the refusal cannot have come from decoding.
        String huge =
                file(ByteBuffer.wrap(png).putInt(16, 40_000).putInt(20, 40_000).array());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.read(huge))
                .withMessageContaining("1,600,000,000 pixels");
        try (RandomAccessFile sparse = new RandomAccessFile(huge, "rw")) {
            sparse.setLength(300L << 20);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.read(huge))
                .withMessageContaining("limit for a file is 256 MB");
    }

    @Test
    void aWindowsPathWhoseBackslashBecameATabIsRefusedWithAdvice() {
        for (String typed : List.of("C:\temp.csv", "data\new.csv", "runs\1.csv")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> CLEAN.save(folder + "/" + typed))
                    .withMessageContaining("forward slashes");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFailedOrInterruptedSaveLeavesTheOldFile() throws IOException {
        Path file = Path.of(file("old".getBytes(UTF_8)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Disk.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .withMessageContaining("No space left");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> CLEAN.save(file.toString())).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(file).hasContent("old");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(file);
        }
    }

    private static String sample(String name) {
        return "src/test/resources/others/" + name;
    }

    @Test
    void digitsWithoutSeparatorsAreCells() throws IOException {
        assertThat(Field.read(file("010\n001\n111\n".getBytes(UTF_8))))
                .isEqualTo(Cells.parse(".#.\n..#\n###").field());
        assertThat(Cells.read(file("11\n10\n".getBytes(UTF_8)))).isEqualTo(Cells.parse("##\n#."));
        assertThat(Field.read(file("11\n10\n".getBytes(UTF_8))).get(0, 1)).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "corner.bmp",
                "corner.tif",
                "corner-16.tif",
                "corner-real.tif",
                "corner.webp",
                "corner-lossy.webp",
                "corner-cmyk.jpg",
                "corner-cmyk.tif",
                "turned-2.jpg",
                "turned-3.jpg",
                "turned-4.jpg",
                "turned-5.jpg",
                "turned-6.jpg",
                "turned-7.jpg",
                "turned-8.jpg",
                "turned-6.png",
                "turned-6.webp",
                "turned-6.tif"
            })
    void picturesAreReadAsAViewerShowsThem(String name) {
        Field field = Field.read(sample(name));
        assertThat(field.above(0.6)).isEqualTo(Cells.of(Grid.torus(16, 32), (x, y) -> x < 8 && y < 8));
        assertThat(field.get(12, 24)).isCloseTo(0.4, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"turned-2.jpg", "corner.bmp", "corner.webp", "corner-lossy.webp", "corner-16.tif", "f8.npy"})
    void aFileThatIsCutShortIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Path.of(sample(name)));
        String cut = file(Arrays.copyOf(whole, whole.length - 12));
        assertThatIllegalArgumentException().isThrownBy(() -> Field.read(cut)).withMessageContaining("damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"f8.npy", "f2.npy", "i2-big-endian-by-column.npy"})
    void numPysArraysAreFields(String name) throws IOException {
        Field field = Field.read(sample(name));
        assertThat(field).isEqualTo(Field.of(Grid.torus(3, 2), (x, y) -> x - 300 * y));
        field.save(folder.resolve("ours.npy").toString());
        assertThat(folder.resolve("ours.npy")).hasSameBinaryContentAs(Path.of(sample("f8.npy")));
    }

    @Test
    void ourPicturesOfDarkCellsAreNotInverted() {
        Cells cells = Cells.of(Grid.torus(12, 8), (x, y) -> x < 4).withPalette(Palette.ZEBRA);
        String file = folder.resolve("coat.png").toString();
        for (Picture picture : List.of(
                cells.picture(),
                cells.smoothed(1),
                cells.smoothed(4).enlarged(2).tiled(1, 1),
                cells.field().withPalette(Palette.TIGER).picture())) {
            picture.save(file);
            assertThat(Cells.read(file)).isEqualTo(cells);
        }
    }

    @Test
    void aLongRecipeComesBackWholeFromChunksThatOthersAccept() throws IOException {
        Cells cells = Cells.parse(Cells.random(Grid.torus(1024, 1024), 0.5, 1).toText());
        Path file = folder.resolve("large.png");
        cells.save(file.toString());
        assertThat(Picture.recipeOf(file.toString()))
                .endsWith(cells.picture().recipe().toString());
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(Files.readAllBytes(file))));
        NodeList chunks = ((IIOMetadataNode) reader.getImageMetadata(0).getAsTree("javax_imageio_png_1.0"))
                .getElementsByTagName("iTXtEntry");
        assertThat(IntStream.range(0, chunks.getLength())
                        .map(i -> ((IIOMetadataNode) chunks.item(i))
                                .getAttribute("text")
                                .length()))
                .hasSizeGreaterThan(8)
                .allMatch(length -> length < 1 << 18);
    }

    @Test
    void aRecipeNoticesAChangedFile() throws IOException {
        String file = file("abc\n1\n".getBytes(UTF_8));
        String checksum = "5cb310b6f87a23bc";
        assertThat(Field.read(file).recipe())
                .hasToString("Field.read(DataFile.unchanged(" + Text.literal(file) + ", \"" + checksum + "\"))");
        assertThat(DataFile.unchanged(file, checksum)).isEqualTo(file);
        file("abc\n2\n".getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataFile.unchanged(file, checksum))
                .withMessageContaining("has changed");
    }

    @Test
    void sitesFindTheirNamesAmongUnitsAndComments() throws IOException {
        Grid grid = Grid.torus(9, 9);
        for (String text : List.of(
                "# id,x,y\n1,1.5,2.5\n", "y,x,strength\nmm,mm,-\n2.5,1.5,1\n", "\"x\" \"y\"\n\"1\" 1.5 2.5\n")) {
            assertThat(Sites.read(file(text.getBytes(UTF_8)), grid)).isEqualTo(Sites.of(grid, 1.5, 2.5));
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 100, 900", "false, 20, 4000", "true, 250, 9000", "true, -0.002, 0.001"})
    void aDeepPictureIsReadByTheLevelsThatItUses(boolean real, double low, double high) throws IOException {
        ColorModel grey = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY),
                false,
                false,
                ColorModel.OPAQUE,
                real ? DataBuffer.TYPE_FLOAT : DataBuffer.TYPE_USHORT);
        BufferedImage image = new BufferedImage(grey, grey.createCompatibleWritableRaster(96, 96), false, null);
        Cells stripes = Cells.of(Grid.torus(96, 96), (x, y) -> x % 16 < 8);
        IntStream.range(0, 96 * 96)
                .forEach(i ->
                        image.getRaster().setSample(i % 96, i / 96, 0, i == 0 ? 60_000 : i % 16 < 8 ? high : low));
        Path file = folder.resolve("deep.tif");
        ImageIO.write(image, "tiff", file.toFile());
        assertThat(Remarks.during(() -> assertThat(Cells.read(file.toString())).isEqualTo(stripes)))
                .contains("its levels run from");
        assertThat(Measure.wavelength(Photo.read(file.toString()).cells())).isCloseTo(16, within(0.3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anArrayOfThreeDimensionsIsAVolume(boolean byColumn) throws IOException {
        String header =
                "{'descr': '|u1', 'fortran_order': " + (byColumn ? "True" : "False") + ", 'shape': (2, 3, 4), }\n";
        StringBuilder npy = new StringBuilder("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header);
        IntStream.range(0, 24).forEach(i -> npy.append((char) i));
        String file = file(npy.toString().getBytes(ISO_8859_1));
        Volume volume = Volume.read(file);
        assertThat(List.of(volume.base(), volume.depth())).containsExactly(Grid.torus(4, 3), 2);
        assertThat(volume.get(3, 1, 0)).isEqualTo(byColumn ? 3 * 6 + 2 : 4 + 3);
        assertThat(volume.get(0, 2, 1)).isEqualTo(byColumn ? 2 * 2 + 1 : 12 + 8);
        assertThat(Volume.read(file, 2)).isEqualTo(volume);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Volume.read(file, 3))
                .withMessageContaining("holds 2 slices");
        assertThatIllegalArgumentException().isThrownBy(() -> Field.read(file)).withMessageContaining("Volume.read");
    }

    /** An array of one value as NumPy lays it out. The value is given in hex digits. */
    private String array(String type, String shape, String value) throws IOException {
        byte[] header =
                ("{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }\n").getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length + value.length() / 2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HexFormat.of().parseHex("934e554d50590100"))
                .putShort((short) header.length)
                .put(header)
                .put(HexFormat.of().parseHex(value));
        return Files.write(folder.resolve("array.npy"), bytes.array()).toString();
    }

    @ParameterizedTest
    @CsvSource({
        "<f4, 0000c0bf, -1.5",
        ">f4, bfc00000, -1.5",
        "|i1, fe, -2",
        "|u1, fe, 254",
        "<u2, feff, 65534",
        "<i4, feffffff, -2",
        ">u4, fffffffe, 4294967294",
        "<i8, feffffffffffffff, -2",
        "<u8, 0000000000000080, 9223372036854775808"
    })
    void readsEveryKindOfNumberFromAnArray(String type, String bytes, double value) throws IOException {
        assertThat(Field.read(array(type, "(1, 1)", bytes)).get(0, 0)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "<c8, 0000000000000000, no plain real numbers",
        "<f4, 0000c07f, must be finite",
        "<f2, 007c, must be finite"
    })
    void refusesAnArrayWithoutAFiniteRealNumber(String type, String bytes, String reason) throws IOException {
        String file = array(type, "(1, 1)", bytes);
        assertThatIllegalArgumentException().isThrownBy(() -> Field.read(file)).withMessageContaining(reason);
    }
}
