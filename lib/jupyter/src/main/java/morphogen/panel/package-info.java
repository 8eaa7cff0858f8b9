/** The live panel: sliders, go and a brush on a running pattern. */
package morphogen.panel;
