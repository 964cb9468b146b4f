#include "cli/endings.h"

#include "cli/options.h"

#include <string.h>

enum { LONGEST_ENDING = sizeof ".parquet" - 1 };

/* A format's first ending is its usual one. */
static const struct {
    const char *ending, *format;
} endings[] = {
    {".punc", "punc"},     {".bbh", "bbh"},   {".ini", "bbh"},   {".db", "sqlite"},
    {".sqlite", "sqlite"}, {".json", "json"}, {".npy", "npy"},   {".h5", "hdf5"},
    {".hdf5", "hdf5"},     {".vti", "vti"},   {".csv", "csv"},   {".tsv", "tsv"},
    {".txt", "txt"},       {".asc", "txt"},   {".npz", "npz"},   {".vtk", "vtk"},
    {".xlsx", "xlsx"},     {".xls", "xls"},   {".ods", "ods"},   {".xml", "xml"},
    {".yaml", "yaml"},     {".yml", "yaml"},  {".toml", "toml"}, {".par", "par"},
    {".sql", "sql"},       {".mat", "mat"},   {".nc", "netcdf"}, {".pdf", "pdf"},
    {".png", "png"},       {".html", "html"}, {".gz", "gzip"},   {".tgz", "gzip"},
    {".xz", "xz"},         {".bz2", "bzip2"}, {".zst", "zstd"},  {".zip", "zip"},
    {".vthb", "vthb"},     {".tar", "vthb"},  {".svg", "svg"},   {".hdf", "hdf5"},
    {".he5", "hdf5"},      {".gdf", "hdf5"},
};

const char *ending_of(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    const bool is_word = dot && dot > name && dot[1] && !strchr("0123456789", dot[1]);
    return is_word && strlen(dot) <= LONGEST_ENDING ? dot : "";
}

const char *ending_format(const char *path)
{
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (strcasecmp(ending_of(path), endings[i].ending) == 0) {
            return endings[i].format;
        }
    }
    return NULL;
}

static bool ending_fits(const char *path, const char *format)
{
    const char *named = ending_format(path);
    return !named || strcmp(named, format) == 0 ||
           (strcmp(named, "txt") == 0 && strcmp(format, "bbh") == 0);
}

void ending_warn(const char *path, const char *format)
{
    if (!ending_fits(path, format)) {
        complain(0, "warning: %s will hold %s data, which is not what %s means", path, format,
                 ending_of(path));
    }
}

bool ending_check(const char *path, const char *format)
{
    if (ending_fits(path, format)) {
        return true;
    }
    size_t own = 0;
    while (strcmp(endings[own].format, format) != 0) {
        own++;
    }
    return complain(false, "%s would not hold what %s means; end its name in %s", path,
                    ending_of(path), endings[own].ending);
}
