# Puts the report's page together, with D3 and its licence, and writes it to `output` as a C++ function.
# Run with -P, given `folder`, `d3`, `licence` and `output`.

file(READ "${folder}/page.html" page)
file(READ "${folder}/style.css" STYLE)
file(READ "${d3}" D3)
file(READ "${licence}" LICENCE)
string(REPLACE "&" "&amp;" LICENCE "${LICENCE}")
string(REPLACE "<" "&lt;" LICENCE "${LICENCE}")
foreach(name exact state canvas scatter parallel limits decisions constraints picks table main)
  file(READ "${folder}/${name}.js" script)
  string(APPEND SCRIPTS "${script}")
endforeach()
foreach(part STYLE LICENCE SCRIPTS D3)
  string(REPLACE "@${part}@" "${${part}}" page "${page}")
endforeach()

file(WRITE "${output}" "#include \"io/report/html_writer.hpp\"

#pragma GCC diagnostic ignored \"-Woverlength-strings\"
std::string_view paretio::report_page() { return R\"report(${page})report\"; }
")
