<qgis version="3.22.16" styleCategories="Symbology">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="line" alpha="1" name="0">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" value="85,85,85,255" type="QString" />
            <Option name="line_width" value="0.12" type="QString" />
            <Option name="line_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
