// Draws a terminal's text, with the colours that `devLayout` uses, as an SVG.
export const DARK = {
  back: "#14171c",
  text: "#d7dce2",
  31: "#f47067",
  32: "#6bc46d",
  33: "#daaa3f",
  34: "#6cb6ff",
  35: "#dcbdfb",
  36: "#56d4dd",
};

const [CHARACTER, LINE, MARGIN] = [7.83, 19, 14];
const escapeXml = (text) => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

function drawLine(line, theme) {
  const [start, ...styled] = line.split("\x1b[");
  const spans = styled.map((part) => {
    const end = part.indexOf("m");
    const codes = part.slice(0, end).split(";");
    const fill = codes.map((code) => theme[code]).find(Boolean);
    const style = [
      fill && `fill="${fill}"`,
      codes.includes("1") && 'font-weight="bold"',
      codes.includes("2") && 'fill-opacity="0.55"',
    ].filter(Boolean);
    const text = escapeXml(part.slice(end + 1));
    return style.length ? `<tspan ${style.join(" ")}>${text}</tspan>` : text;
  });
  return escapeXml(start) + spans.join("");
}

export function terminalSvg(text, { title, columns, theme = DARK }) {
  const lines = text.trimEnd().split("\n");
  const [width, height] = [Math.ceil(columns * CHARACTER), lines.length * LINE].map(
    (size) => size + 2 * MARGIN,
  );
  const rows = lines.map(
    (line, row) =>
      `<text x="${MARGIN}" y="${MARGIN + 14 + row * LINE}" xml:space="preserve">${drawLine(line, theme)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13" fill="${theme.text}">
<title>${title}</title>
<rect width="100%" height="100%" rx="6" fill="${theme.back}"/>
${rows.join("\n")}
</svg>
`;
}
