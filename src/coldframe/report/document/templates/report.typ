// Draws the data of document.laid_out. Nothing here may call eval or import a package.
#let report = json(bytes(sys.inputs.report))
#let (ink, grey, rule, blue) = (rgb("#1c2530"), rgb("#5c6773"), rgb("#dde2e7"), rgb("#1f5f9f"))
#let tone(status) = (pass: rgb("#1d7044"), fail: rgb("#b3261e"), unverified: rgb("#955c00")).at(status, default: blue)
#let tint(status) = rgb((pass: "#e9f5ee", fail: "#fcebe9", unverified: "#fdf3dc").at(status, default: "#eef3f9"))
#let quiet(body, size: 8.5pt) = text(size, grey, body)
#let shortened(words, most) = {
  let letters = words.replace("\n", " ").clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { letters.join() }
}

#set document(title: report.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 9.5pt, fill: ink, lang: "en", number-width: "tabular")
#set par(leading: 0.55em, spacing: 0.8em)
#set list(spacing: 0.6em)
#set page(
  paper: report.paper,
  margin: (x: 16mm, top: 17mm, bottom: 16mm),
  header: context if counter(page).get().first() > 1 {
    quiet(shortened(report.title, 50) + if report.company != "" { " · " + shortened(report.company, 35) })
    h(1fr)
    quiet(report.subject)
    if report.status != "" { text(8.5pt, tone(report.status), weight: "bold", h(1em) + upper(report.status)) }
  },
  footer: context quiet[#if report.job != "" [#shortened(report.job, 40) ·] #shortened(report.stamp, 70) #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#show heading.where(level: 1): it => block(
  width: 100%, above: 18pt, below: 8pt, sticky: true, inset: (bottom: 4pt), stroke: (bottom: 0.8pt + ink),
  text(14pt, it.body),
)
#show heading.where(level: 2): it => block(above: 13pt, below: 6pt, sticky: true, text(11.5pt, it.body))
#show heading.where(level: 3): it => block(above: 10pt, below: 5pt, sticky: true, text(10pt, it.body))

#let tall(node) = node.first() == "frac" or node.any(part => type(part) == array and tall(part))
#let maths(node) = {
  let (kind, ..parts) = node
  let upright(words) = math.upright(text(words))
  if kind == "var" {
    let base = if "\u{304}" in parts.at(0) { math.macron(symbol(parts.at(0).codepoints().first())) } else if parts.at(0).clusters().len() == 1 { symbol(parts.at(0)) } else { math.italic(parts.at(0)) }
    if parts.at(1) == "" { $base$ } else { math.attach(base, b: upright(parts.at(1))) }
  } else if kind == "op" { $#symbol(parts.at(0))$ }
  else if kind == "num" { upright(parts.at(0)) }
  else if kind == "fn" { math.op(parts.at(0)) }
  else if kind == "unit" { h(0.25em) + text(font: "Libertinus Serif", size: 1.05em, box(parts.at(0))) }
  else if kind == "gap" { h(0.17em) }
  else if kind == "row" { parts.map(maths).join() }
  else if kind == "frac" { math.frac(..parts.map(part => if tall(part) { math.display(maths(part)) } else { maths(part) })) }
  else if kind == "pow" { math.attach(maths(parts.at(0)), tr: maths(parts.at(1))) }
  else if kind == "sqrt" { math.sqrt(maths(parts.at(0))) }
  else if parts.at(0) == "|" { math.abs(maths(parts.at(2))) }
  else { $lr((#maths(parts.at(2))))$ }
}
#let inline(line) = math.equation(line.map(maths).join())

// Each side of an equation stays whole if it can. One too wide breaks at its operators; a term too wide is shrunk.
#let split(line, breaks) = line.fold(((),), (runs, node) => {
  if node.at(0) == "op" and breaks(node.at(1)) { runs.push(()) }
  runs.at(-1).push(node)
  runs
}).filter(run => run != ())
// An operator that opens a box would lose the space around it.
#let spaced(run) = if run.first().first() == "op" {
  h(0.25em) + math.class("normal", maths(run.first())) + h(0.25em) + run.slice(1).map(maths).join()
} else { run.map(maths).join() }
#let equation(line) = layout(room => {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 5pt, hanging-indent: 1.5em)
  let (space, whole) = (room.width - 16pt, run => box(math.equation(math.display(spaced(run)))))
  for side in split(line, sign => sign == "=") {
    for run in if measure(whole(side)).width <= space { (side,) } else { split(side, sign => true) } {
      let wide = measure(whole(run)).width
      if wide <= space { whole(run) } else { text(1em * (space / wide), whole(run)) }
      sym.zws
    }
  }
})

#let titled(step) = step.titled.map(node => if node.at(0) == "var" { emph(node.at(1)) + sub(typographic: false, node.at(2)) } else { node.at(1) }).join()
#let step(it, keep) = block(
  width: 100%, breakable: false, sticky: keep, spacing: 0pt, inset: (y: 4.5pt), stroke: (top: 0.4pt + rule),
  {
    set block(spacing: 4.5pt)
    set par(spacing: 4.5pt, leading: 4pt)
    grid(
      columns: (24pt, 1fr),
      quiet[(#it.number)],
      {
        let title = text(9pt, titled(it)) + if it.brief { h(1em) + text(9.5pt, box(inline(it.equation))) }
        grid(columns: (1fr, if it.source.len() > 75 { 1.2fr } else { auto }), align: (left, right), gutter: 8pt, title, quiet(it.source))
        if not it.brief { text(9.5pt, equation(it.equation)) }
        let details = it.details.map(((label, lines)) => emph(label) + h(0.5em) + lines.map(l => box(inline(l))).join[, ])
        if details.len() > 0 { block(quiet(size: 8pt, details.join([;] + h(0.8em)))) }
        for reason in it.reasons {
          block(width: 100%, fill: tint("unverified"), inset: 3pt, text(8.5pt, tone("unverified"))[Unverified: #reason.])
        }
        for note in it.notes { block(quiet(note)) }
      },
    )
  },
)

// A step of the short report is ordinary text, so it breaks between lines as a sentence does.
#let written(node) = {
  let (kind, ..parts) = node
  if kind == "var" and "\u{304}" in parts.at(0) { overline(offset: -0.82em, stroke: 0.4pt, evade: false, emph(parts.at(0).codepoints().first())) }
  else if kind == "var" { emph(parts.at(0)) + if parts.at(1) != "" { sub(typographic: false, size: 0.76em, baseline: 0.22em, parts.at(1)) } }
  else if kind == "op" { if parts.at(0) == "," { ", " } else if parts.at(0) == "^" { "^" } else if parts.at(0) == "/" { "\u{200a}/\u{200a}" } else { "\u{2005}" + parts.at(0) + "\u{a0}" } }
  else if kind == "unit" { "\u{a0}" + box(parts.at(0)) }
  else if kind == "gap" { "\u{202f}" }
  else if kind == "row" {
    if parts.first() == ("op", "−") { "−\u{2060}" + parts.slice(1).map(written).join() } else { parts.map(written).join() }
  }
  else if kind == "pow" { written(parts.at(0)) + sym.wj + super(typographic: false, size: 0.76em, baseline: -0.45em, written(parts.at(1))) }
  else if kind == "fence" { parts.at(0) + written(parts.at(2)) + parts.at(1) }
  else { parts.at(0) }
}
#let one-line(line) = line.map(written).join()
#let letters(node) = node.slice(1).map(part => if type(part) == str { part.clusters().len() + 1 } else { letters(part) }).sum(default: 0)
#let unbroken(line, most) = if letters(("row", ..line)) <= most { box(one-line(line)) } else { one-line(line) }
#let by-sides(line) = split(line, sign => sign == "=").map(side => unbroken(side, 70)).join(sym.zws)
// The last step stays with the conclusion, if there is one.
#let short-steps(steps, conclusion) = {
  set par(leading: 5.2pt, spacing: 5.2pt)
  let cells(it) = {
    let details = it.details.map(((label, lines)) => emph(label) + "\u{a0}\u{2060}" + lines.map(line => unbroken(line, 80)).join[, ])
    let working = {
      text(9pt, by-sides(it.equation))
      if details.len() > 0 { h(0.9em, weak: true) + quiet(size: 7.5pt, details.join[; ]) }
      for reason in it.reasons { par(text(8pt, tone("unverified"), weight: "bold")[Unverified: #reason.]) }
      for note in it.notes { par(quiet(size: 7.5pt, note)) }
    }
    let cell = table.cell.with(breakable: false)
    let middle = if it.brief and it.title.len() > 33 { cell(colspan: 2, text(8pt, titled(it)) + h(1em) + working) } else {
      (cell(par(leading: 3.4pt, text(8pt, titled(it)))), cell(working))
    }
    (cell(quiet(size: 7.5pt)[(#it.number)]), middle, cell(par(leading: 3.2pt, quiet(size: 7.5pt, it.source))))
  }
  let rows(some) = table(
    columns: (19pt, 24%, 1fr, 19.5%), align: (left, left, left, right),
    inset: (x, y) => (left: if x < 2 { 0pt } else { 5pt }, right: 0pt, y: 2.7pt), stroke: (x, y) => (top: 0.4pt + rule),
    ..some.map(cells).flatten(),
  )
  let first = if conclusion == none { steps.len() } else { calc.max(0, steps.len() - 1) }
  if first > 0 { block(above: 5pt, below: if conclusion == none { 5pt } else { 0pt }, rows(steps.slice(0, first))) }
  if conclusion != none {
    block(above: if first > 0 { 0pt } else { 5pt }, breakable: false, stack(spacing: 3pt, rows(steps.slice(first)), conclusion))
  }
}

#let verdict(status, inset, ..cells) = block(
  width: 100%, breakable: false, fill: tint(status), stroke: (left: 3pt + tone(status)), inset: inset,
  grid(align: horizon, gutter: 14pt, ..cells),
)

// A figure stays on the line of its unit, and of the times sign before it.
#let bound(words) = words.replace(regex("× \\d|\\d (mm|kg|kN|MPa|kPa|lb|in)\\b"), found => found.text.replace(" ", "\u{a0}"))
#let cell(it, status) = if it.role == "status" { text(tone(status), weight: "bold", it.text) } else if it.bar > 0 {
  box(box(width: 26pt, height: 4.5pt, fill: rule, align(left, rect(width: it.bar * 100%, height: 100%, fill: tone(status)))) + h(4pt) + it.text)
} else if it.role == "see" and it.text != "" { link(label(it.text), text(blue, it.text)) } else if it.role == "words" { bound(it.text) } else { box(it.text.replace(" ", "\u{a0}")) }

#let tabulated(it) = layout(room => {
  let crowded = it.roles.len() > 9
  set text(if crowded { 7.8pt } else if it.roles.len() > 4 { 8.2pt } else { 8.6pt })
  set par(leading: 3.8pt)
  let pad = if crowded { 2.5pt } else { 3.5pt }
  let indent(x) = if x > 0 and it.roles.at(x) == "words" and it.roles.at(x - 1) == "figure" { 9pt } else { pad }
  let first = if it.groups == () { 1 } else { 2 } // the first row under the headings
  let drawn(columns) = table(
    columns: columns,
    align: (x, y) => (if it.roles.at(x) in ("figure", "use") { right } else { left }) + if y < first { bottom } else { top },
    inset: (x, y) => (left: indent(x), right: pad, y: if crowded { 2.4pt } else { 2.8pt }),
    stroke: (x, y) => (
      bottom: if y == first - 1 { 0.6pt + ink } else { 0.4pt + rule },
      top: if y == first { 0.6pt + ink },
      left: if x in it.edges { 0.4pt + grey },
    ),
    fill: (x, y) => if y >= first and it.rows.at(y - first).status in ("fail", "unverified") { tint(it.rows.at(y - first).status) },
    table.header(..it.groups.map(((name, count)) => table.cell(colspan: count, align: center + bottom, strong(name))), ..it.headings.map(strong)),
    ..it.rows.map(row => if row.cells == () {
      table.header(level: 2, table.cell(colspan: it.roles.len(), inset: (top: 6pt, left: pad, bottom: 2.8pt), align: left, text(blue, strong(row.label))))
    } else { row.cells.map(c => table.cell(breakable: false, cell(c, row.status))) }).flatten(),
  )
  // Each column takes what it needs. Spare room is shared by all, and a shortfall by the long columns of words.
  let needs = range(it.roles.len()).map(x => 1pt + pad + indent(x) + calc.max(
    measure(strong(it.headings.at(x))).width,
    ..it.widest.at(x).map(own => measure(cell(own, "")).width),
  ))
  let spare = room.width - needs.sum()
  let long = needs.zip(it.roles).map(((need, role)) => role == "words" and need > 60pt)
  for _ in range(if spare < 0pt { 3 } else { 0 }) { // a long column whose share would be more than it needs keeps that
    let left = room.width - needs.zip(long).map(((need, long)) => if long { 0pt } else { need }).sum()
    let roots = needs.zip(long).map(((need, long)) => if long { calc.sqrt(need / 1pt) } else { 0 })
    long = needs.zip(roots).map(((need, root)) => root > 0 and left * root / roots.sum() < need)
  }
  drawn(if spare >= 0pt { needs.map(need => need + spare * if it.roles.all(role => role == "words") { need / needs.sum() } else { 1 / needs.len() }) } else if true in long {
    needs.zip(long).map(((need, long)) => if long { calc.sqrt(need / 1pt) * 1fr } else { need })
  } else { needs.len() })
})

#let picture(it, tallest: 1000pt) = block(width: 100%, breakable: false, above: 7pt, below: 7pt, align(center, {
  layout(room => {
    let drawing = image.with(bytes(it.svg), format: "svg")
    let size = measure(drawing())
    drawing(width: calc.min(room.width, size.width, size.width * (tallest / size.height)), alt: it.caption)
  })
  if it.caption != "" { block(above: 4pt, quiet(size: 8pt, it.caption)) }
}))

#let draw(blocks, tallest: 1000pt) = for it in blocks {
  if it.type == "heading" {
    if it.number == "" { heading(level: it.level, it.text) } else [#heading(level: it.level, text(blue, it.number) + h(0.7em) + it.text)#label(it.number)]
  } else if it.type == "paragraph" {
    if it.quiet { block(sticky: not it.closing, above: 6pt, below: 6pt, par(leading: 4pt, quiet(it.text))) } else { par(it.text) }
  } else if it.type == "bullets" {
    set text(8.6pt) if it.small
    set par(leading: 4pt) if it.small
    block(below: 8pt, list(..it.items))
  } else if it.type == "banner" {
    let word = text(16pt, tone(it.status), weight: "bold", upper(if it.label == "" { it.status } else { it.label }))
    verdict(it.status, (x: 12pt, y: 8pt), columns: (auto, 1fr), word, it.lines.map(line => [#line]).join(linebreak()))
  } else if it.type == "facts" {
    set text(8.6pt)
    set par(leading: 3.8pt)
    table(
      columns: (auto, 1fr), inset: (x: 3.5pt, y: 2.8pt), stroke: (x, y) => (bottom: 0.4pt + rule),
      ..it.rows.map(((name, value)) => (text(grey, name), value)).flatten(),
    )
  } else if it.type == "table" {
    block(breakable: it.rows.len() > 6, above: 7pt, below: 8pt, tabulated(it))
  } else if it.type == "figure" { picture(it, tallest: tallest) } else if it.type == "columns" {
    let pictures = it.columns.flatten().all(inner => inner.type == "figure")
    block(breakable: false, above: 7pt, below: 7pt, grid(
      columns: it.shares.map(share => share * 1fr), gutter: 14pt, align: if pictures { bottom } else { top },
      ..it.columns.map(draw),
    ))
  } else if it.type == "worked" {
    let conclusion = if it.conclusion != () {
      set block(above: 0pt)
      let word = text(tone(it.status), weight: "bold", upper(it.status))
      let line = if report.short { one-line(it.conclusion) } else { equation(it.conclusion) }
      verdict(it.status, (left: 24pt, rest: 4.5pt), columns: (1fr, auto), text(9.5pt, line), word)
    }
    if report.short { short-steps(it.steps, conclusion) } else {
      for (i, each) in it.steps.enumerate(start: 1) { step(each, if i == it.steps.len() { it.conclusion != () } else { each.brief }) }
      conclusion
    }
  }
}

// Typst takes only text from outside, so the logo arrives in base 64, which it reads inside a drawing.
#let logo = if report.logo != "" {
  let inside = "<image width='170' height='46' preserveAspectRatio='xMaxYMin meet' href='data:image/png;base64," + report.logo + "'/>"
  image(bytes("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 170 46'>" + inside + "</svg>"), format: "svg", width: 170pt, alt: "Logo")
}
#let first-page(tallest) = {
  let firm = if logo != none or report.company != "" {
    set block(spacing: 4pt)
    align(right, logo + if report.company != "" { block(text(10.5pt, weight: "bold", report.company)) })
  }
  let title = text(9pt, blue, weight: "bold", tracking: 0.08em, upper(report.subject))
  title += block(above: 8pt, text(21pt, weight: "bold", report.title))
  block(below: 10pt, grid(columns: (1fr, if firm == none { 0pt } else { 175pt }), align: bottom, title, firm))
  if report.project != () {
    block(width: 100%, stroke: (top: 0.8pt + ink), inset: (top: 6pt), below: 8pt, grid(
      columns: report.project.slice(0, calc.min(report.project.len(), 6)).map(((name, value)) => calc.clamp(value.len(), 12, 40) * 1fr),
      gutter: 7pt,
      ..report.project.map(((name, value)) => quiet(size: 7.5pt, name) + linebreak() + value),
    ))
  }
  draw(report.front, tallest: tallest)
}
#if report.signatures == () { first-page(1000pt) } else {
  // The picture shrinks to leave the signatures on the first page.
  let (least, boxes) = (110pt, 62pt)
  layout(room => first-page(calc.max(least, least + room.height - boxes - measure(first-page(least), width: room.width).height)))
  v(1fr)
  block(breakable: false, above: 8pt, table(
    columns: (2.4fr, 1fr, 2.4fr, 1fr), rows: (auto,), stroke: 0.5pt + grey, inset: (bottom: 33pt, rest: 4pt),
    ..report.signatures.map(((role, name)) => (quiet(size: 8pt, role) + " " + text(8pt, shortened(name, 90)), quiet(size: 8pt)[Date])).flatten(),
  ))
  pagebreak(weak: true)
}
#let chapters = report.body.filter(it => it.type == "heading" and it.level == 1)
#if chapters.len() > 3 {
  heading(level: 3, outlined: false)[Contents]
  let entry(it) = context link(label(it.number), {
    box(width: 14pt, text(blue, it.number)) + it.text + " " + box(width: 1fr, repeat(gap: 2pt, quiet[.]))
    [ #counter(page).at(label(it.number)).first()]
  })
  let halves = chapters.chunks(calc.ceil(chapters.len() / 2))
  grid(columns: (1fr, 1fr), gutter: 24pt, ..halves.map(half => half.map(entry).join(linebreak())))
}
#draw(report.body)
