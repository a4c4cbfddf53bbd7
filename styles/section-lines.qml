<qgis version="3.22.16" styleCategories="Symbology">
  <renderer-v2 type="categorizedSymbol" attr="&quot;shows&quot;">
    <categories>
      <category value="path" label="path" symbol="0" render="true" />
      <category value="ground" label="ground" symbol="1" render="true" />
      <category value="doi" label="depth of investigation" symbol="2" render="true" />
      <category value="basement" label="basement" symbol="3" render="true" />
    </categories>
    <symbols>
      <symbol type="line" alpha="1" name="0">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" value="153,153,153,255" type="QString" />
            <Option name="line_width" value="0.15" type="QString" />
            <Option name="line_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="line" alpha="1" name="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" value="34,34,34,255" type="QString" />
            <Option name="line_width" value="0.25" type="QString" />
            <Option name="line_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="line" alpha="1" name="2">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" value="85,85,85,255" type="QString" />
            <Option name="line_width" value="0.25" type="QString" />
            <Option name="line_style" value="dash" type="QString" />
          </Option>
        </layer>
      </symbol>
      <symbol type="line" alpha="1" name="3">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" value="227,26,28,255" type="QString" />
            <Option name="line_width" value="0.35" type="QString" />
            <Option name="line_style" value="solid" type="QString" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
