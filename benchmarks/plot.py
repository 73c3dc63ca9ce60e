"""Draws figures against their goals, as SVG."""

from xml.sax.saxutils import escape

LEFT, SCALE, ROW, TOP = 250, 480, 26, 44
MOST = 2.4


def draw(figures):
    """A row for each ratio: its median as a bar, the spread of its rounds as a line, and its goal as a tick."""
    def x(value):
        return f"{LEFT + min(value, MOST) * SCALE / MOST:.0f}"

    shown = [figure for figure in figures if figure.goal <= MOST]
    width, height = LEFT + SCALE + 250, TOP + ROW * len(shown) + 10
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>',
             f'<text x="{LEFT}" y="22">Bar: the median, blue if the goal is met. Line: least to most. Tick: the goal.</text>']
    for number, figure in enumerate(shown):
        y = TOP + number * ROW
        parts += [f'<text x="{LEFT - 10}" y="{y + 13}" text-anchor="end">{escape(figure.work)}</text>',
                  f'<path d="M{LEFT} {y + 8}H{x(figure.value)}" stroke-width="16" stroke="{"#92c5f9" if figure.is_met else "#f8ae54"}"/>',
                  f'<path d="M{x(min(figure.rounds))} {y + 8}H{x(max(figure.rounds))}" stroke="#555"/>',
                  f'<path d="M{x(figure.goal)} {y - 2}v20" stroke="black" stroke-width="2"/>',
                  f'<text x="{LEFT + SCALE + 10}" y="{y + 13}">{figure.value:.2f} {escape(figure.unit)}</text>']
    return "\n".join([*parts, "</svg>", ""])
